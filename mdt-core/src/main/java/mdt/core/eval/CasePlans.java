package mdt.core.eval;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mdt.api.eval.Code;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.engine.shape.CongruenceRule;
import mdt.core.engine.shape.Exclusion;
import mdt.core.kernel.Equations;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;

/** The plan of each constructor's case, made when it is first asked for. It is safe to share. */
final class CasePlans {
  private static final List<Action> AS_WRITTEN = List.of(new Action.Written());

  final Semantics semantics;
  final ValueForms forms;
  final AuxiliaryJudgments auxiliaries;
  private final Optional<String> obstacle;
  private final Map<Constructor<?>, List<Action>> plans = new ConcurrentHashMap<>();
  private final Map<Constructor<?>, Optional<List<Action>>> frames = new ConcurrentHashMap<>();
  private final Map<Constructor<?>, Optional<PatternPlan>> patterns = new ConcurrentHashMap<>();
  private final Map<Constructor<?>, Optional<BinaryOperator<Code>>> arithmetic =
      new ConcurrentHashMap<>();

  private final Map<Rule, Boolean> extensions = new ConcurrentHashMap<>();

  CasePlans(Semantics semantics) {
    this.semantics = semantics;
    this.forms = new ValueForms(semantics);
    this.auxiliaries = new AuxiliaryJudgments(forms);
    this.obstacle = semantics.obstacle().or(forms::obstacle);
  }

  List<Action> of(Constructor<?> constructor) {
    return plans.computeIfAbsent(constructor, this::plan);
  }

  Optional<BinaryOperator<Code>> arithmetic(Constructor<?> constructor) {
    return arithmetic.computeIfAbsent(
        constructor, unused -> IntegerCases.recognise(of(constructor), auxiliaries));
  }

  Optional<PatternPlan> pattern(Constructor<?> constructor) {
    return patterns.computeIfAbsent(
        constructor,
        unused ->
            obstacle.isPresent() ? Optional.empty() : PatternPlan.of(auxiliaries, constructor));
  }

  static boolean isWritten(List<Action> plan) {
    return plan.get(0) instanceof Action.Written;
  }

  private List<Action> plan(Constructor<?> constructor) {
    Sort<?> sort = constructor.sort();
    if (semantics.covered.contains(constructor)) {
      return obstacle.isPresent() || !sort.equals(semantics.sort)
          ? AS_WRITTEN
          : extended(constructor);
    }
    if (obstacle.isPresent()) {
      return byRules(obstacle.get(), /* wholeProgram= */ true);
    }
    if (!sort.equals(semantics.sort)) {
      if (forms.isEvaluatedAsData(sort)) {
        return List.of(new Action.Build(forms.order(constructor).orElseThrow()));
      }
      boolean partlyWritten =
          !Collections.disjoint(semantics.language.constructors(sort), semantics.covered);
      return byRules("the terms of " + sort + " do more than evaluate their parts", partlyWritten);
    }
    if (forms.isValueConstructor(constructor)) {
      return List.of(build(constructor));
    }
    List<Rule> rules = semantics.stepRules(constructor);
    List<Action> otherwise = List.of();
    if (forms.hasValueRule(constructor)) {
      for (Rule rule : rules) {
        if (mayStepToItself(rule)) {
          return byRules("rule " + rule + " may step a value to itself, which ends a run", true);
        }
      }
      otherwise = byRules("it is a value in some cases, and has other rules too", false);
    }
    List<Action> plan = new Planner(auxiliaries, constructor, rules, otherwise).plan();
    // A constructor with no rule is stuck, which the rules engine explains.
    return plan.isEmpty() ? byRules("no rule evaluates it", false) : plan;
  }

  private static List<Action> byRules(String reason, boolean wholeProgram) {
    return List.of(new Action.ByRules(reason, wholeProgram));
  }

  /** Tells whether a contraction may give back the very term that it started from. */
  private boolean mayStepToItself(Rule rule) {
    StepAtom step = StepAtom.concludedBy(rule);
    return rule.premises().stream().noneMatch(premise -> semantics.isStep(premise.relation()))
        && !step.after().hasCall()
        && (step.after().equals(step.before())
            || !TermPatterns.mentions(step.before(), step.after()))
        && new Equations().solve(step.before(), step.after()) != Equations.Outcome.CLASH;
  }

  private Action build(Constructor<?> constructor) {
    List<Integer> strict = forms.order(constructor).orElseThrow();
    Rule rule = forms.valueRule(constructor).orElseThrow();
    List<Term<?>> metavariables = ((Node<?>) rule.conclusion().argument(0)).arguments();
    Predicate<Atom> implied =
        premise ->
            forms.isValueJudgment(premise.relation())
                && strict.contains(metavariables.indexOf(premise.argument(0)));
    if (rule.premises().stream().allMatch(implied)) {
      return new Action.Build(strict);
    }
    try {
      Guard guard = auxiliaries.scratchGuard();
      metavariables.forEach(metavariable -> guard.match(metavariable, guard.newValue(false)));
      rule.premises().forEach(guard::premise);
      boolean looksAtCode =
          IntStream.range(0, metavariables.size())
              .anyMatch(
                  i ->
                      !strict.contains(i)
                          && semantics.holdsCode(metavariables.get(i).sort())
                          && TermPatterns.occurrences(metavariables.get(i), rule.premises()) > 0);
      return new Action.Build(strict, Optional.of(rule), looksAtCode);
    } catch (UnsupportedRule unsupported) {
      return new Action.Build(strict, Optional.of(rule), /* byRules= */ true);
    }
  }

  /**
   * Extends a written case with the rules for derived values, which the case does not know. For
   * example, application gets the rule for a new kind of function. Those rules are tried first.
   */
  private List<Action> extended(Constructor<?> constructor) {
    List<Rule> congruences = congruences(constructor);
    List<Rule> foreign = forDerivedValues(constructor);
    if (foreign.isEmpty()
        || semantics.stepRules(constructor).stream()
            .skip(congruences.size())
            .anyMatch(rule -> CongruenceRule.of(rule).isPresent())) {
      return AS_WRITTEN;
    }
    List<Integer> order = new ArrayList<>();
    congruences.forEach(rule -> order.add(forms.strictOperand(rule, order)));
    if (order.contains(-1)) {
      return AS_WRITTEN;
    }
    List<Rule> rules = ImmutableList.copyOf(Iterables.concat(congruences, foreign));
    List<Action> plan = new Planner(auxiliaries, constructor, rules, AS_WRITTEN).plan();
    return obstacle(plan).isPresent() ? AS_WRITTEN : plan;
  }

  private List<Rule> congruences(Constructor<?> constructor) {
    return semantics.stepRules(constructor).stream()
        .takeWhile(rule -> CongruenceRule.of(rule).isPresent())
        .toList();
  }

  private List<Rule> forDerivedValues(Constructor<?> constructor) {
    return semantics.stepRules(constructor).stream()
        .skip(congruences(constructor).size())
        .filter(rule -> hasDerivedConstructor(StepAtom.concludedBy(rule).before()))
        .toList();
  }

  private boolean hasDerivedConstructor(Term<?> pattern) {
    return Subterms.of(pattern)
        .filter(part -> part.sort().equals(semantics.sort))
        .anyMatch(
            part ->
                part instanceof Node<?> node && !semantics.covered.contains(node.constructor()));
  }

  /** Tells whether {@link #extended} has added a rule to a written case, and so obeys that rule. */
  boolean extendsWrittenCase(Rule rule) {
    return extensions.computeIfAbsent(rule, this::isAnExtension);
  }

  private boolean isAnExtension(Rule rule) {
    if (obstacle.isPresent()
        || !rule.judgment().equals(semantics.step)
        || !(StepAtom.concludedBy(rule).before() instanceof Node<?> form)
        || isWritten(of(form.constructor()))) {
      return false;
    }
    List<Rule> derived = forDerivedValues(form.constructor());
    List<Rule> all = semantics.stepRules(form.constructor());
    // The plan tries the rule before the written case, so it must exclude that case's earlier
    // rules.
    return derived.contains(rule)
        && all.subList(congruences(form.constructor()).size(), all.indexOf(rule)).stream()
            .allMatch(
                earlier ->
                    derived.contains(earlier)
                        || Exclusion.ofRules(semantics.language, earlier, rule));
  }

  /**
   * Returns the plan of a constructor like {@code frame ρ in e}, which only evaluates one operand
   * in the environment that the other operand gives.
   */
  Optional<List<Action>> ofFrame(Constructor<?> constructor) {
    return frames.computeIfAbsent(constructor, this::planFrame);
  }

  private Optional<List<Action>> planFrame(Constructor<?> constructor) {
    if (obstacle.isPresent()
        || !constructor.sort().equals(semantics.sort)
        || constructor.parameters().size() != 2
        || constructor.parameters().stream().noneMatch(semantics::isEnvironment)
        || forms.hasValueRule(constructor)) {
      return Optional.empty();
    }
    List<Action> plan =
        new Planner(auxiliaries, constructor, semantics.stepRules(constructor), List.of()).plan();
    boolean isFrame =
        plan.size() == 1
            && plan.get(0) instanceof Action.Evaluate only
            && only.environment() instanceof Var
            && isTailPosition(only);
    return isFrame ? Optional.of(plan) : Optional.empty();
  }

  /** Tells whether the operand's value is the construct's value, with nothing to undo after it. */
  boolean isTailPosition(Action.Evaluate action) {
    return action.guarded() == null
        && action.inherited().isEmpty()
        && !action.then().isEmpty()
        && action.then().get(0) instanceof Action.Contract last
        && last.result().equals(last.redex().operands().get(action.operand()))
        && last.result() instanceof Var
        && last.isPure()
        && last.redex().reads().isEmpty()
        && TermPatterns.areDistinctMetavariables(last.redex().operands())
        && forms.onlyAskForValues(last.redex().conditions());
  }

  /** Returns the first place at which a plan turns to the rules engine, if it ever does. */
  static Optional<Action.ByRules> obstacle(List<Action> plan) {
    for (Action action : plan) {
      if (action instanceof Action.ByRules byRules) {
        return Optional.of(byRules);
      }
      Optional<Action.ByRules> later =
          action instanceof Action.Evaluate next ? obstacle(next.then()) : Optional.empty();
      if (later.isPresent()) {
        return later;
      }
    }
    return Optional.empty();
  }
}
