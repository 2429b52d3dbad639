package mdt.core.eval;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.engine.shape.Congruence;
import mdt.core.engine.shape.Exclusion;
import mdt.core.eval.Values.Form;
import mdt.core.term.TermPatterns;

/** Works out which terms are values, and in what form they are held. It is safe to share. */
final class ValueForms {
  final Semantics semantics;
  final Values values;

  private final ListMultimap<Constructor<?>, Rule> valueRules = ArrayListMultimap.create();
  private final Map<Constructor<?>, Optional<List<Integer>>> orders = new HashMap<>();
  private final Map<Constructor<?>, Form> probed = new HashMap<>();
  private final Map<Relation, Boolean> trivial = new HashMap<>();
  private Optional<String> obstacle = Optional.empty();

  ValueForms(Semantics semantics) {
    this.semantics = semantics;
    gatherValueRules((Judgment) semantics.programs.finished().relation(), new HashSet<>());
    trivial.put(semantics.programs.finished().relation(), true);
    this.values = new Values(semantics, integer().orElse(null));
  }

  private void gatherValueRules(Judgment judgment, Set<Judgment> passed) {
    for (Rule rule : passed.add(judgment) ? semantics.language.rules(judgment) : List.<Rule>of()) {
      if (rule.conclusion().argument(0) instanceof Node<?> form && !form.isCall()) {
        valueRules.put(form.constructor(), rule);
      } else if (rule.premises().size() == 1
          && rule.premises().get(0).arguments().equals(rule.conclusion().arguments())
          && rule.premises().get(0).relation() instanceof Judgment narrower) {
        gatherValueRules(narrower, passed);
      } else {
        obstacle = Optional.of("rule " + rule + " makes a value of a term of any form");
      }
    }
  }

  /** Says why it is not known which terms are values, if it is not. */
  Optional<String> obstacle() {
    return obstacle;
  }

  /** A derived constructor takes the bare integers only if no written case has a use for them. */
  private Optional<Constructor<?>> integer() {
    Optional<Term<?>> zero = RepresentationProbe.readBack(semantics, 0L);
    return semantics.language.constructors(semantics.sort).stream()
        .filter(constructor -> constructor.parameters().equals(List.of(Sort.INTEGER)))
        .filter(
            constructor ->
                zero.isPresent()
                    ? zero.get().equals(constructor.apply(Values.toPlain(0L)))
                    : !semantics.covered.contains(constructor)
                        && isConstructed(constructor)
                        && valueRule(constructor).orElseThrow().premises().isEmpty())
        .findFirst();
  }

  List<Rule> valueRules(Constructor<?> constructor) {
    return valueRules.get(constructor);
  }

  /**
   * Returns the one rule that makes a value of a constructor, if it has just one, for any
   * arguments.
   */
  Optional<Rule> valueRule(Constructor<?> constructor) {
    List<Rule> rules = valueRules.get(constructor);
    return rules.size() == 1
            && TermPatterns.areDistinctMetavariables(
                ((Node<?>) rules.get(0).conclusion().argument(0)).arguments())
        ? Optional.of(rules.get(0))
        : Optional.empty();
  }

  synchronized Form of(Constructor<?> constructor) {
    if (constructor.equals(values.integer)) {
      return Form.INTEGER;
    }
    Form usual = semantics.holdsCode(constructor) ? Form.DATA : Form.TERM;
    if (!constructor.sort().equals(semantics.sort)) {
      return usual;
    }
    if (!isConstructed(constructor)) {
      return valueRules.containsKey(constructor) ? Form.OPAQUE : Form.NONE;
    }
    return !semantics.covered.contains(constructor)
        ? usual
        : probed.computeIfAbsent(
            constructor,
            unused ->
                isData(constructor) && RepresentationProbe.givesUsualForm(semantics, constructor)
                    ? usual
                    : Form.OPAQUE);
  }

  /** Tells whether a constructor of programs only evaluates some operands, and then is a value. */
  boolean isConstructed(Constructor<?> constructor) {
    return valueRule(constructor).isPresent() && order(constructor).isPresent();
  }

  /** Tells whether any values make a value with this constructor. */
  synchronized boolean isData(Constructor<?> constructor) {
    if (!constructor.sort().equals(semantics.sort)) {
      return !semantics.isEnvironment(constructor.sort());
    }
    return isConstructed(constructor)
        && isAllStrict(constructor)
        && hasOnlyTrivialPremises(valueRule(constructor).orElseThrow());
  }

  private boolean isAllStrict(Constructor<?> constructor) {
    return order(constructor)
        .filter(
            strict ->
                IntStream.range(0, constructor.parameters().size())
                    .allMatch(
                        i ->
                            strict.contains(i)
                                || !semantics.holdsCode(constructor.parameters().get(i))))
        .isPresent();
  }

  /**
   * Returns the operands that a constructor evaluates, in order, if its step rules do nothing else.
   */
  synchronized Optional<List<Integer>> order(Constructor<?> constructor) {
    Optional<List<Integer>> known = orders.get(constructor);
    if (known == null) {
      // A list's rest is assumed to be as good as its head.
      List<Integer> all = IntStream.range(0, constructor.parameters().size()).boxed().toList();
      orders.put(constructor, Optional.of(all));
      known = findOrder(constructor);
      orders.put(constructor, known);
    }
    return known;
  }

  private Optional<List<Integer>> findOrder(Constructor<?> constructor) {
    List<Rule> left = new ArrayList<>(semantics.stepRules(constructor));
    List<Integer> order = new ArrayList<>();
    while (!left.isEmpty()) {
      Optional<Rule> next =
          left.stream().filter(rule -> plainOperand(rule, order) >= 0).findFirst();
      // A rule that is passed over must wait for the operand that goes first.
      if (next.isEmpty()
          || !left.subList(0, left.indexOf(next.get())).stream()
              .allMatch(earlier -> Exclusion.ofRules(semantics.language, earlier, next.get()))) {
        return Optional.empty();
      }
      order.add(plainOperand(next.get(), order));
      left.remove(next.get());
    }
    return Optional.of(order);
  }

  /** Returns the operand that a rule steps as it stands, once some others are evaluated; or -1. */
  int plainOperand(Rule rule, Collection<Integer> evaluated) {
    Congruence shape =
        Congruence.of(rule)
            .filter(one -> one.path().size() == 1 && one.guarded().isEmpty())
            .orElse(null);
    Semantics.StepAtom whole = Semantics.StepAtom.concludedBy(rule);
    if (shape == null
        || !(whole.before() instanceof Node<?> form)
        || !TermPatterns.areDistinctMetavariables(form.arguments())) {
      return -1;
    }
    Atom premise = Iterables.getLast(rule.premises());
    int operand = shape.path().get(0);
    boolean plain =
        !evaluated.contains(operand)
            && canEvaluate(form.constructor(), operand, premise.relation())
            && Semantics.StepAtom.of(premise)
                .filter(
                    part ->
                        part.environment() == null
                            || (part.environment() instanceof Var
                                && part.environment().equals(whole.environment())))
                .isPresent()
            && premise.entities().stream()
                .allMatch(
                    entity ->
                        !(entity instanceof Entity.Inherited)
                            || (premise.mention(entity).get(0) instanceof Var
                                && premise
                                    .mention(entity)
                                    .equals(rule.conclusion().mention(entity))))
            && rule.premises().subList(0, rule.premises().size() - 1).stream()
                .allMatch(
                    condition ->
                        isTrivial(condition.relation())
                            && evaluated.contains(form.arguments().indexOf(condition.argument(0))));
    return plain ? operand : -1;
  }

  /** Tells whether an operand that steps by a judgment can be evaluated on its own. */
  boolean canEvaluate(Constructor<?> constructor, int operand, Relation by) {
    Sort<?> sort = constructor.parameters().get(operand);
    return semantics.steps(sort, by)
        && semantics.scopes.binders(constructor).stream()
            .noneMatch(binder -> binder.scope().contains(operand))
        && (sort.equals(semantics.sort) || isEvaluatedAsData(sort));
  }

  /** Tells whether a sort, such as that of a record's fields, only evaluates all its parts. */
  synchronized boolean isEvaluatedAsData(Sort<?> sort) {
    return semantics.isStepped(sort)
        && semantics.language.constructors(sort).stream()
            .allMatch(one -> !semantics.covered.contains(one) && isAllStrict(one));
  }

  /** Tells whether a judgment holds of whatever has been evaluated. */
  synchronized boolean isTrivial(Relation relation) {
    if (!trivial.containsKey(relation)) {
      trivial.put(relation, true);
      trivial.put(
          relation,
          relation instanceof Judgment judgment
              && judgment.positions().size() == 1
              && coversItsSort(judgment));
    }
    return trivial.get(relation);
  }

  private boolean coversItsSort(Judgment judgment) {
    Sort<?> sort = judgment.positions().get(0).sort();
    return !sort.equals(semantics.sort)
        && semantics.isStepped(sort)
        && semantics.language.constructors(sort).stream()
            .allMatch(
                constructor ->
                    semantics.language.rules(judgment).stream()
                        .anyMatch(
                            rule ->
                                rule.conclusion().argument(0) instanceof Node<?> form
                                    && constructor.built(form)
                                    && TermPatterns.areDistinctMetavariables(form.arguments())
                                    && hasOnlyTrivialPremises(rule)));
  }

  private boolean hasOnlyTrivialPremises(Rule rule) {
    return rule.premises().stream()
        .allMatch(premise -> isTrivial(premise.relation()) && premise.argument(0) instanceof Var);
  }

  /** Tells whether a term is sure to be a value already, or else to be stuck. */
  boolean isValue(Term<?> term) {
    return ValueHoles.nameOf(term) != null
        || (term instanceof Node<?> node
            && (isConstructed(node.constructor())
                || (!node.sort().equals(semantics.sort) && isEvaluatedAsData(node.sort())))
            && order(node.constructor()).orElseThrow().stream()
                .allMatch(operand -> isValue(node.argument(operand))));
  }
}
