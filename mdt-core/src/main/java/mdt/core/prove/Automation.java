package mdt.core.prove;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.kernel.Proof;
import mdt.core.rule.Roles;
import mdt.core.rule.subtyping.SubtypeRelation;
import org.jspecify.annotations.Nullable;

/**
 * Bounded automation. It inverts facts that only one rule can give, searches from the goal, adds
 * what lemmas give, and splits cases only where that search was held up. Last, it guesses a split.
 */
final class Automation {
  private static final int GENERATIONS = 8;
  private static final int ROUNDS = 24;
  private static final int GUESSES = 2;
  private static final int FACTS = 200;

  private final CaseAttempt attempt;
  private final ProofSteps steps;

  Automation(CaseAttempt attempt) {
    this.attempt = attempt;
    this.steps = new ProofSteps(attempt);
  }

  Proof prove(Goal goal) {
    return prove(goal, ROUNDS * attempt.effort, GUESSES + attempt.effort - 1);
  }

  private Proof prove(Goal start, int rounds, int guesses) {
    return steps.simplify(
        start,
        goal -> {
          attempt.step(goal);
          Goal.Known forced = forced(goal);
          return forced == null
              ? search(goal, rounds, guesses)
              : steps.invert(goal, forced, next -> prove(next, rounds, guesses));
        });
  }

  private Goal.@Nullable Known forced(Goal goal) {
    Goal.Known single = null;
    Goal.Known comparison = null;
    for (Goal.Known fact : invertible(goal)) {
      Atom atom = (Atom) fact.formula();
      List<Rule> rules = steps.derivers(atom, 2);
      if (rules.isEmpty()) {
        return fact;
      }
      if (single == null
          && rules.size() == 1
          && (ConstructorPatterns.meet(steps.direct(atom), rules.get(0), /* inputsOnly= */ false)
              || hasAPattern(atom, rules.get(0))
              || comparesAForm(atom))) {
        single = fact;
      }
      if (comparison == null && comparesTwoForms(atom)) {
        comparison = fact;
      }
    }
    return single == null ? comparison : single;
  }

  /** If only reflexivity relates a constructor to something, that is the same. */
  private boolean comparesAForm(Atom fact) {
    SubtypeRelation order = attempt.orders.order(fact.relation());
    return order != null
        && (ConstructorPatterns.isBuilt(fact.argument(order.lower))
            || ConstructorPatterns.isBuilt(fact.argument(order.upper)));
  }

  /**
   * Few rules relate two given constructors. They are worth a split, unless one would guess at
   * their parts.
   */
  private boolean comparesTwoForms(Atom fact) {
    SubtypeRelation order = attempt.orders.order(fact.relation());
    return order != null
        && ConstructorPatterns.isBuilt(fact.argument(order.lower))
        && ConstructorPatterns.isBuilt(fact.argument(order.upper))
        && steps.derivers(fact, Integer.MAX_VALUE).stream()
            .noneMatch(rule -> ConstructorPatterns.isDeeper(rule.conclusion(), fact));
  }

  /** An invariant that gives a pattern for a value tells the value's form. */
  private boolean hasAPattern(Atom fact, Rule only) {
    List<Term<?>> patterns = only.conclusion().base().arguments();
    return !attempt.language.entities().isEmpty()
        && !attempt.language.subjects(fact).isEmpty()
        && attempt.language.owner(only).isDerived(only)
        && patterns.stream().filter(Var.class::isInstance).distinct().count() < patterns.size();
  }

  private List<Goal.Known> invertible(Goal goal) {
    List<Goal.Known> facts = new ArrayList<>();
    for (Goal.Known fact : goal.facts) {
      if (!fact.opened()
          && fact.generation() < GENERATIONS * attempt.effort
          && fact.formula() instanceof Atom atom
          && atom.relation() instanceof Judgment
          && !tellsNothing(atom)) {
        facts.add(fact);
      }
    }
    return facts;
  }

  private boolean tellsNothing(Atom fact) {
    SubtypeRelation order = attempt.orders.order(fact.relation());
    return order != null && fact.argument(order.lower).equals(fact.argument(order.upper));
  }

  private Proof search(Goal goal, int rounds, int guesses) {
    goal.searched = true;
    // Taking a disjunction apart to put it together again costs a search for each entity.
    for (Goal.Known fact :
        attempt.language.entities().isEmpty() ? List.<Goal.Known>of() : goal.facts) {
      if (fact.formula().equals(goal.target)) {
        return attempt.usage.keep(new Proof.Fact(fact.name()));
      }
    }
    BackwardSearch backward = new BackwardSearch(attempt, goal);
    Proof direct = backward.prove();
    if (direct != null) {
      return attempt.usage.keep(direct);
    }
    if (rounds == 0) {
      throw new GoalNotClosed(goal, tried(backward), false);
    }
    Function<Goal, Proof> rest = next -> prove(next, rounds - 1, guesses);
    if (!backward.blockers.wantedSplits.isEmpty()) {
      return steps.split(goal, backward.blockers.wantedSplits.iterator().next(), rest);
    }
    for (Var<?> obstacle : backward.blockers.obstacles) {
      if (isEmitted(obstacle)) {
        return steps.cases(goal, obstacle, rest);
      }
    }
    // Lemmas can feed each other without end, and every fact slows every step.
    List<DerivedFact> all =
        goal.facts.size() < FACTS * attempt.effort ? leads(goal, backward) : List.of();
    List<DerivedFact> leads = new ArrayList<>();
    for (DerivedFact lead : all) {
      if (!attempt.witnesses.feedsOnItself(lead)
          || backward.blockers.derivedFacts.stream()
              .anyMatch(asked -> asked.formula().equals(lead.formula()))) {
        leads.add(lead);
      }
    }
    if (!leads.isEmpty()) {
      return steps.have(goal, leads, 1, rest);
    }
    Goal.Known telling = telling(goal, backward.blockers.obstacles);
    if (telling != null) {
      return steps.invert(goal, telling, rest);
    }
    for (Goal.Known fact : goal.facts) {
      if (!fact.opened() && fact.formula() instanceof Formula.Or) {
        return steps.split(goal, fact, rest);
      }
    }
    Set<Sort<?>> ofEntities = Roles.splitForEntities(attempt.language.parts());
    for (Var<?> obstacle : backward.blockers.obstacles) {
      if (ofEntities.contains(obstacle.sort())) {
        return steps.cases(goal, obstacle, rest);
      }
    }
    return guess(goal, backward, all, rounds, guesses);
  }

  /** Only a rule that handles what a step emits asks for its form, and nothing else can tell it. */
  private boolean isEmitted(Var<?> variable) {
    return attempt.language.entities().stream()
        .anyMatch(
            one ->
                one.entity() instanceof Entity.Emitted<?> emitted
                    && emitted.none().sort().equals(variable.sort()));
  }

  private List<DerivedFact> leads(Goal goal, BackwardSearch backward) {
    BackwardSearch forward = new BackwardSearch(attempt, goal);
    // That a fact survives growth, the search asks when it needs it.
    attempt.sources.stream()
        .filter(
            source ->
                !(source.isLemma() && UsableClause.concludesACall(source.clause()))
                    && !(source.generated()
                        && source.clause().conclusion() instanceof Atom atom
                        && !atom.entities().isEmpty()))
        .forEach(forward.clauses::forward);
    List<DerivedFact> all = new ArrayList<>(backward.blockers.derivedFacts);
    all.addAll(forward.blockers.derivedFacts);
    backward.blockers.obstacles.stream()
        .filter(variable -> variable.sort().equals(Sort.TRUTH))
        .map(DerivedFact::trueOrFalse)
        .forEach(all::add);
    List<Goal.Known> calls =
        goal.facts.stream()
            .filter(
                fact -> fact.formula() instanceof Atom atom && atom.relation() instanceof Primitive)
            .toList();
    for (int i = 0; i < calls.size(); i++) {
      for (int j = 0; j < i; j++) {
        sameResult(calls.get(i), calls.get(j)).ifPresent(all::add);
      }
    }
    List<Formula> known = new ArrayList<>(Lists.transform(goal.facts, Goal.Known::formula));
    List<DerivedFact> fresh = new ArrayList<>();
    for (DerivedFact lead : all) {
      if (!goal.knows(lead.formula())
          && !known.contains(lead.formula())
          && !WitnessOrigins.repeats(lead, known)) {
        known.add(lead.formula());
        fresh.add(lead);
      }
    }
    return fresh;
  }

  private static Optional<DerivedFact> sameResult(Goal.Known first, Goal.Known second) {
    Atom a = (Atom) first.formula();
    Atom b = (Atom) second.formula();
    int last = a.arguments().size() - 1;
    return a.relation().equals(b.relation())
            && a.arguments().subList(0, last).equals(b.arguments().subList(0, last))
        ? Optional.of(
            new DerivedFact(
                new Atom(Comparison.EQUAL, List.of(a.argument(last), b.argument(last))),
                new Proof.Functional(first.name(), second.name())))
        : Optional.empty();
  }

  /** Finds a fact about a known constructor, or else one that tells an obstacle's form. */
  private Goal.@Nullable Known telling(Goal goal, Set<Var<?>> obstacles) {
    Goal.Known canonical = null;
    for (Goal.Known fact : invertible(goal)) {
      Atom atom = (Atom) fact.formula();
      if (attempt.orders.order(atom.relation()) == null
          && steps.derivers(atom, Integer.MAX_VALUE).stream()
              .anyMatch(rule -> ConstructorPatterns.meet(atom, rule, /* inputsOnly= */ true))) {
        return fact;
      }
      // A feature's own judgment may say of a value what type it has, in one.
      List<Term<?>> about =
          HelperLemmas.isOwn(attempt.language, atom)
                  && atom.outputs().stream().anyMatch(Node.class::isInstance)
              ? atom.inputs()
              : atom.arguments();
      if (canonical == null
          && about.size() == 1
          && about.get(0) instanceof Var<?> variable
          && obstacles.contains(variable)) {
        canonical = fact;
      }
    }
    return canonical;
  }

  /** If no guess works, the goal reported is this one, which the author can recognise. */
  private Proof guess(
      Goal goal, BackwardSearch backward, List<DerivedFact> doubtful, int rounds, int guesses) {
    List<String> tried = tried(backward);
    List<Goal.Known> candidates = guesses == 0 ? new ArrayList<>() : invertible(goal);
    candidates.sort(
        Comparator.comparingInt(
            fact -> steps.derivers((Atom) fact.formula(), Integer.MAX_VALUE).size()));
    Function<Goal, Proof> rest = next -> prove(next, rounds / 2, guesses - 1);
    List<Map.Entry<String, Supplier<Proof>>> options = new ArrayList<>();
    for (Goal.Known fact : Iterables.limit(candidates, 2 + attempt.effort)) {
      options.add(
          Map.entry(
              "inverting a fact of " + ((Atom) fact.formula()).relation().name(),
              () -> steps.invert(goal, fact, rest)));
    }
    if (guesses > 0 && !doubtful.isEmpty()) {
      options.add(
          Map.entry("lemmas on their own results", () -> steps.have(goal, doubtful, 1, rest)));
    }
    for (Map.Entry<String, Supplier<Proof>> option : options) {
      try {
        return option.getValue().get();
      } catch (GoalNotClosed failure) {
        if (failure.limitReached) {
          tried.addAll(failure.tried);
          throw new GoalNotClosed(goal, tried.stream().distinct().toList(), true);
        }
        tried.add(option.getKey());
      }
    }
    throw new GoalNotClosed(goal, tried.stream().distinct().toList(), false);
  }

  private List<String> tried(BackwardSearch backward) {
    List<String> tried = new ArrayList<>(List.of("the facts"));
    Language language = attempt.language;
    backward.blockers.rulesTried.stream()
        .filter(
            name ->
                language.rule(name).filter(rule -> language.owner(rule).isDerived(rule)).isEmpty())
        .forEach(rule -> tried.add("rule " + rule));
    attempt.sources.stream()
        .filter(
            source ->
                !source.generated()
                    && !(source.isLemma() && UsableClause.concludesACall(source.clause())))
        .forEach(
            source ->
                tried.add(
                    source.isLemma()
                        ? "lemma \"" + source.theorem() + "\""
                        : "the induction hypothesis"));
    return tried;
  }
}
