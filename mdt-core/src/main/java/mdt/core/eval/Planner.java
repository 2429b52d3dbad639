package mdt.core.eval;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.engine.shape.Congruence;
import mdt.core.engine.shape.Exclusion;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a constructor's case does, by following the rules engine's choice of the first
 * rule that applies.
 */
final class Planner {
  private final Semantics semantics;
  private final ValueForms forms;
  private final AuxiliaryJudgments auxiliaries;
  private final Constructor<?> constructor;
  private final List<StepRule> rules;
  private final List<Action> otherwise;
  private final Set<Integer> strict = new HashSet<>();

  /**
   * Plans by some of the constructor's rules, and ends with some actions for where none applies.
   */
  Planner(
      AuxiliaryJudgments auxiliaries,
      Constructor<?> constructor,
      List<Rule> rules,
      List<Action> otherwise) {
    this.forms = auxiliaries.forms;
    this.semantics = forms.semantics;
    this.auxiliaries = auxiliaries;
    this.constructor = constructor;
    this.rules = rules.stream().map(rule -> new StepRule(semantics, rule)).toList();
    this.otherwise = otherwise;
    rules.forEach(rule -> operand(rule).ifPresent(strict::add));
  }

  private static Optional<Integer> operand(Rule rule) {
    return Congruence.of(rule)
        .filter(shape -> shape.path().size() == 1)
        .map(shape -> shape.path().get(0));
  }

  List<Action> plan() {
    for (StepRule rule : rules) {
      try {
        rule.requireLocal();
      } catch (UnsupportedRule unsupported) {
        return List.of(byRules(rule, unsupported));
      }
    }
    return stage(Set.of());
  }

  private static Action byRules(StepRule rule, UnsupportedRule unsupported) {
    return new Action.ByRules(
        "rule " + rule.rule + " " + unsupported.getMessage(), unsupported.wholeProgram);
  }

  private List<Action> stage(Set<Integer> evaluated) {
    List<Action> actions = new ArrayList<>();
    // These could apply, or come to apply, to a term that a later rule is taken for.
    List<Rule> waiting = new ArrayList<>();
    List<Rule> readingState = new ArrayList<>();
    for (StepRule rule : rules) {
      Optional<Integer> operand = operand(rule.rule);
      if (operand.filter(evaluated::contains).isPresent() || isHandler(rule)) {
        continue;
      }
      if (Sets.difference(strict, evaluated).stream()
          .anyMatch(other -> !operand.equals(Optional.of(other)) && rule.examines(other))) {
        waiting.add(rule.rule);
        continue;
      }
      try {
        for (Rule earlier :
            Iterables.concat(waiting, operand.isPresent() ? readingState : List.<Rule>of())) {
          if (!Exclusion.ofRules(semantics.language, earlier, rule.rule)) {
            throw new UnsupportedRule(
                "may apply where rule "
                    + earlier
                    + " does, which looks at a term that is still to be evaluated");
          }
        }
        if (rule.steps().size() > (operand.isPresent() ? 1 : 0)) {
          throw new UnsupportedRule(
              rule.steps().size() > 1
                  ? "has several steps among its premises"
                  : "has a step among its premises, but does not just put its result back in an operand");
        }
        Guard guard = dryRun(rule, evaluated);
        actions.add(
            operand.isPresent()
                ? evaluate(rule, operand.get(), evaluated, guard)
                : contract(rule, null, guard));
        if (guard.alwaysPasses()) {
          return actions;
        }
      } catch (UnsupportedRule unsupported) {
        actions.add(byRules(rule, unsupported));
        return actions;
      }
      if (operand.isEmpty() && Congruence.readsState(rule.rule)) {
        readingState.add(rule.rule);
      }
    }
    actions.addAll(otherwise);
    return actions;
  }

  /** Compiles a rule's conditions with no program at hand, to see that they can be. */
  private Guard dryRun(StepRule rule, Set<Integer> evaluated, Term<?>... caught) {
    Guard guard = new Guard(auxiliaries, new SlotAllocator.Scratch(0));
    Stream.of(caught).forEach(pattern -> guard.match(pattern, guard.newValue(false)));
    Action.Redex redex = rule.redex();
    for (int i = 0; i < rule.operands.size(); i++) {
      Term<?> pattern = rule.operands.get(i);
      if (!strict.contains(i)
          && redex.conditions().stream()
              .anyMatch(
                  premise ->
                      forms.isTrivial(premise.relation())
                          && TermPatterns.mentions(pattern, premise.argument(0)))) {
        throw new UnsupportedRule("asks for a value where no rule evaluates one");
      }
      guard.match(pattern, guard.newValue(evaluated.contains(i)));
    }
    Optional.ofNullable(redex.environment())
        .ifPresent(metavariable -> guard.match(metavariable, guard.newValue(false)));
    redex
        .reads()
        .forEach(
            (entity, pattern) ->
                guard.match(
                    pattern, guard.compute(auxiliaries.initial(entity), /* evaluated= */ false)));
    redex.conditions().forEach(guard::premise);
    return guard;
  }

  private Action.Contract contract(StepRule rule, @Nullable Atom handled, Guard guard) {

    Action.Contract contract = rule.contract(handled, recurs(rule));
    contract
        .writes()
        .forEach(
            (entity, value) -> {
              auxiliaries.initial(entity);
              guard.build(value);
            });
    contract.emits().forEach(one -> guard.build(one.value()));
    return contract;
  }

  /**
   * A substitution in code that the rule took apart may make the rule's own redex again, as may the
   * constructors that it builds.
   */
  private boolean recurs(StepRule rule) {
    List<Term<?>> parts = Subterms.of(rule.whole.after()).toList();
    if (rule.whole.after().hasCall()
        && (rule.operands.stream().anyMatch(Node.class::isInstance)
            || !rule.conditions().stream()
                .allMatch(premise -> forms.isTrivial(premise.relation())))) {
      return true;
    }
    Traverser<Constructor<?>> building =
        Traverser.forGraph(
            one ->
                semantics.stepRules(one).stream()
                    .filter(other -> Congruence.of(other).isEmpty())
                    .flatMap(
                        other -> built(Subterms.of(Semantics.StepAtom.concludedBy(other).after())))
                    .toList());
    return Iterables.contains(building.breadthFirst(built(parts.stream()).toList()), constructor);
  }

  private static Stream<Constructor<?>> built(Stream<Term<?>> parts) {
    return parts.flatMap(
        part -> part instanceof Node<?> node ? Stream.of(node.constructor()) : Stream.empty());
  }

  private Action evaluate(StepRule rule, int operand, Set<Integer> evaluated, Guard guard) {
    Atom premise = Iterables.getLast(rule.premises);
    Semantics.StepAtom part = Semantics.StepAtom.of(premise).orElse(null);
    if (part == null || !forms.canEvaluate(constructor, operand, premise.relation())) {
      throw new UnsupportedRule("steps a part that cannot be evaluated on its own");
    }
    Term<?> environment =
        Objects.equals(part.environment(), rule.whole.environment()) ? null : part.environment();
    if (environment != null && !isKnown(environment, rule, evaluated)) {
      throw new UnsupportedRule("steps a part in an environment that it computes");
    }
    Map<Entity<?>, Term<?>> inherited = new LinkedHashMap<>();
    for (Entity<?> entity : premise.entities()) {
      if (entity instanceof Entity.Inherited
          && !premise.mention(entity).equals(rule.conclusion.mention(entity))) {
        auxiliaries.initial(entity);
        guard.build(premise.mention(entity).get(0));
        inherited.put(entity, premise.mention(entity).get(0));
      }
    }
    List<Entity.Emitted<?>> guarded = Congruence.of(rule.rule).orElseThrow().guarded();
    if (guarded.size() > 1 || !guarded.stream().allMatch(semantics.language::aborts)) {
      throw new UnsupportedRule(
          "holds back "
              + Joiner.on(" and ").join(guarded)
              + ", and only one entity that aborts can be caught");
    }
    List<Action.Handler> handlers = new ArrayList<>();
    for (StepRule other : rules) {
      if (isHandler(other)
          && other
              .operands
              .get(operand)
              .equals(Semantics.StepAtom.of(other.steps().get(0)).orElseThrow().before())) {
        handlers.add(handler(other, rule, operand, evaluated));
      }
    }
    if (!guarded.isEmpty()
        && rules.stream().filter(other -> operand(other.rule).equals(Optional.of(operand))).count()
            > 1) {
      throw new UnsupportedRule("is one of several that step an operand under a handler");
    }
    return new Action.Evaluate(
        rule.redex(),
        operand,
        environment,
        inherited,
        Iterables.getOnlyElement(guarded, null),
        handlers,
        stage(Sets.union(evaluated, Set.of(operand))));
  }

  /**
   * Tells whether an environment is made of the construct's own, its names, and its evaluated
   * operands.
   */
  private boolean isKnown(Term<?> environment, StepRule rule, Set<Integer> evaluated) {
    return !environment.hasCall()
        && Subterms.of(environment)
            .filter(Var.class::isInstance)
            .allMatch(
                metavariable ->
                    metavariable.equals(rule.whole.environment())
                        || (metavariable.sort().equals(semantics.sort)
                            ? evaluated.contains(rule.operands.indexOf(metavariable))
                            : rule.operands.contains(metavariable)
                                && (metavariable.sort().equals(Sort.NAME)
                                    || semantics.isEnvironment(metavariable.sort()))));
  }

  /** Tells whether a rule is for the steps of an operand that a congruence holds back. */
  private boolean isHandler(StepRule rule) {
    return rule.steps().size() == 1
        && Semantics.StepAtom.of(rule.steps().get(0))
            .filter(part -> rule.operands.contains(part.before()))
            .isPresent()
        && rules.stream()
            .anyMatch(
                other ->
                    operand(other.rule).isPresent()
                        && Congruence.of(other.rule).orElseThrow().leavesTo(rule.rule));
  }

  private Action.Handler handler(
      StepRule rule, StepRule congruence, int operand, Set<Integer> evaluated) {
    try {
      Atom premise = rule.steps().get(0);
      Entity.Emitted<?> entity =
          Congruence.of(congruence.rule).orElseThrow().guarded().stream()
              .findFirst()
              .orElseThrow(() -> new UnsupportedRule("handles what another rule lets through"));
      Semantics.StepAtom part = Semantics.StepAtom.of(premise).orElseThrow();
      List<Term<?>> caught = premise.mention(entity);
      if (!entity.one().built(caught.get(0))
          || !Objects.equals(part.environment(), rule.whole.environment())
          || !Objects.equals(
              Semantics.StepAtom.of(congruence.steps().get(0)).orElseThrow().environment(),
              congruence.whole.environment())
          || Sets.difference(strict, evaluated).stream().anyMatch(rule::examines)
          || !(part.after() instanceof Var)
          || TermPatterns.occurrences(part.after(), rule.conditions()) > 0) {
        throw new UnsupportedRule("handles a step, and asks more of it than what it raised");
      }
      Term<?> pattern = entity.values(caught.get(0)).get(0);
      Guard guard = dryRun(rule, evaluated, pattern);
      Action.Contract contract = contract(rule, premise, guard);
      boolean aborts =
          contract.emits().stream().anyMatch(one -> semantics.language.aborts(one.entity()));
      if (!aborts
          && (TermPatterns.mentions(contract.result(), part.after())
              || TermPatterns.mentions(contract.result(), rule.operands.get(operand)))) {
        throw new UnsupportedRule("resumes the term that raised");
      }
      return new Action.Handler(pattern, contract);
    } catch (UnsupportedRule unsupported) {
      throw new UnsupportedRule(
          "has the handler " + rule.rule + ", which " + unsupported.getMessage());
    }
  }
}
