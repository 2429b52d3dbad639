package mdt.core.eval;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mdt.api.eval.Code;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.engine.shape.Congruence;
import mdt.core.engine.shape.Exclusion;
import mdt.core.kernel.Equations;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;

/**
 * What each constructor's case does, worked out when it is first asked for. It is safe to share.
 */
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
    if (semantics.covered.contains(constructor)) {
      return obstacle.isPresent() || !constructor.sort().equals(semantics.sort)
          ? AS_WRITTEN
          : extended(constructor);
    }
    if (obstacle.isPresent()) {
      return List.of(new Action.ByRules(obstacle.get(), /* wholeProgram= */ true));
    }
    if (!constructor.sort().equals(semantics.sort)) {
      return List.of(
          forms.isEvaluatedAsData(constructor.sort())
              ? new Action.Build(
                  forms.order(constructor).orElseThrow(), Optional.empty(), /* byRules= */ false)
              : new Action.ByRules(
                  "the terms of " + constructor.sort() + " do more than evaluate their parts",
                  /* wholeProgram= */ semantics.language.constructors(constructor.sort()).stream()
                      .anyMatch(semantics.covered::contains)));
    }
    if (forms.isConstructed(constructor)) {
      return List.of(build(constructor));
    }
    for (Rule rule : semantics.stepRules(constructor)) {
      if (!forms.valueRules(constructor).isEmpty() && mayStepToItself(rule)) {
        return List.of(
            new Action.ByRules(
                "rule " + rule + " may step a value to itself, which ends a run",
                /* wholeProgram= */ true));
      }
    }
    List<Action> plan =
        new Planner(
                auxiliaries,
                constructor,
                semantics.stepRules(constructor),
                forms.of(constructor) == Values.Form.NONE
                    ? List.of()
                    : List.of(
                        new Action.ByRules(
                            "it is a value in some cases, and has other rules too",
                            /* wholeProgram= */ false)))
            .plan();
    // With no rule at all it is stuck, which the rules engine explains.
    return plan.isEmpty()
        ? List.of(new Action.ByRules("no rule evaluates it", /* wholeProgram= */ false))
        : plan;
  }

  /** A rule with a step among its premises is a congruence, or is left to the rules engine. */
  private boolean mayStepToItself(Rule rule) {
    Semantics.StepAtom step = Semantics.StepAtom.concludedBy(rule);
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
    if (rule.premises().stream()
        .allMatch(
            premise ->
                forms.isTrivial(premise.relation())
                    && strict.contains(metavariables.indexOf(premise.argument(0))))) {
      return new Action.Build(strict, Optional.empty(), /* byRules= */ false);
    }
    try {
      Guard guard = new Guard(auxiliaries, new SlotAllocator.Scratch(0));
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
   * A written case knows nothing of derived values, such as another kind of function. The rules for
   * those go first.
   */
  private List<Action> extended(Constructor<?> constructor) {
    List<Rule> congruences = congruences(constructor);
    List<Rule> foreign = forDerivedValues(constructor);
    if (foreign.isEmpty()
        || semantics.stepRules(constructor).stream()
            .skip(congruences.size())
            .anyMatch(rule -> Congruence.of(rule).isPresent())) {
      return AS_WRITTEN;
    }
    List<Integer> order = new ArrayList<>();
    congruences.forEach(rule -> order.add(forms.plainOperand(rule, order)));
    List<Action> plan =
        order.contains(-1)
            ? AS_WRITTEN
            : new Planner(
                    auxiliaries,
                    constructor,
                    ImmutableList.copyOf(Iterables.concat(congruences, foreign)),
                    AS_WRITTEN)
                .plan();
    return obstacle(plan).isPresent() ? AS_WRITTEN : plan;
  }

  private List<Rule> congruences(Constructor<?> constructor) {
    return semantics.stepRules(constructor).stream()
        .takeWhile(rule -> Congruence.of(rule).isPresent())
        .toList();
  }

  private List<Rule> forDerivedValues(Constructor<?> constructor) {
    return semantics.stepRules(constructor).stream()
        .skip(congruences(constructor).size())
        .filter(
            rule ->
                Subterms.of(Semantics.StepAtom.concludedBy(rule).before())
                    .anyMatch(
                        part ->
                            part instanceof Node<?> node
                                && node.sort().equals(semantics.sort)
                                && !semantics.covered.contains(node.constructor())))
        .toList();
  }

  /** Tells whether a written case has a rule derived into it, with the effect that the rule has. */
  boolean extendsACaseBy(Rule rule) {
    return extensions.computeIfAbsent(rule, this::isAnExtension);
  }

  private boolean isAnExtension(Rule rule) {
    if (obstacle.isPresent()
        || !rule.judgment().equals(semantics.step)
        || !(Semantics.StepAtom.concludedBy(rule).before() instanceof Node<?> form)
        || isWritten(of(form.constructor()))) {
      return false;
    }
    List<Rule> derived = forDerivedValues(form.constructor());
    List<Rule> all = semantics.stepRules(form.constructor());
    // The plan tries it before the written case, so no earlier rule of that case may apply too.
    return derived.contains(rule)
        && all.subList(congruences(form.constructor()).size(), all.indexOf(rule)).stream()
            .allMatch(
                earlier ->
                    derived.contains(earlier)
                        || Exclusion.ofRules(semantics.language, earlier, rule));
  }

  /**
   * Returns the plan of a constructor that only runs an operand in an environment that is another
   * of its operands.
   */
  Optional<List<Action>> ofFrame(Constructor<?> constructor) {
    return frames.computeIfAbsent(
        constructor,
        unused -> {
          if (obstacle.isPresent()
              || !constructor.sort().equals(semantics.sort)
              || constructor.parameters().size() != 2
              || constructor.parameters().stream().noneMatch(semantics::isEnvironment)
              || forms.of(constructor) != Values.Form.NONE) {
            return Optional.empty();
          }
          List<Action> plan =
              new Planner(auxiliaries, constructor, semantics.stepRules(constructor), List.of())
                  .plan();
          return Optional.of(plan)
              .filter(
                  actions ->
                      actions.size() == 1
                          && actions.get(0) instanceof Action.Evaluate only
                          && only.environment() instanceof Var
                          && onlyReturns(only));
        });
  }

  /** Tells whether the operand's value is the construct's, with nothing to undo after it. */
  boolean onlyReturns(Action.Evaluate action) {
    return action.guarded() == null
        && action.inherited().isEmpty()
        && !action.then().isEmpty()
        && action.then().get(0) instanceof Action.Contract last
        && last.result().equals(last.redex().operands().get(action.operand()))
        && last.result() instanceof Var
        && last.writes().isEmpty()
        && last.emits().isEmpty()
        && last.redex().reads().isEmpty()
        && TermPatterns.areDistinctMetavariables(last.redex().operands())
        && last.redex().conditions().stream()
            .allMatch(
                premise ->
                    forms.isTrivial(premise.relation()) && premise.argument(0) instanceof Var);
  }

  /** Returns the first place at which a plan turns to the rules engine, if it ever does. */
  static Optional<Action.ByRules> obstacle(List<Action> plan) {
    return plan.stream()
        .flatMap(
            action ->
                action instanceof Action.ByRules byRules
                    ? Stream.of(byRules)
                    : action instanceof Action.Evaluate next
                        ? obstacle(next.then()).stream()
                        : Stream.empty())
        .findFirst();
  }
}
