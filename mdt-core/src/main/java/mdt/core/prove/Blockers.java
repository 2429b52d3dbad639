package mdt.core.prove;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.kernel.Proof;
import org.jspecify.annotations.Nullable;

/**
 * What held up a search, and so what would help: a result that a lemma says exists, a disjunction
 * to split, or a variable whose form it needs.
 */
final class Blockers {
  private static final int MOST_DERIVED_FACTS = 100;

  final List<DerivedFact> derivedFacts = new ArrayList<>();
  final Set<Goal.Known> wantedSplits = new LinkedHashSet<>();
  final Set<Var<?>> obstacles = new LinkedHashSet<>();
  final Set<String> rulesTried = new LinkedHashSet<>();

  private final CaseAttempt attempt;
  private final Goal goal;
  private final Unknowns unknowns;

  Blockers(CaseAttempt attempt, Goal goal, Unknowns unknowns) {
    this.attempt = attempt;
    this.goal = goal;
    this.unknowns = unknowns;
  }

  /** Notes a formula that could become a fact. It returns false, so that the search goes on. */
  boolean derive(Formula formula, Proof proof, @Nullable UsableClause source) {
    Formula known = attempt.functions.unfold(formula.substitute(unknowns::valueOf));
    if (derivedFacts.size() < MOST_DERIVED_FACTS
        && !Unknowns.occurIn(known)
        && !goal.knows(known)
        && derivedFacts.stream().noneMatch(fact -> fact.formula().equals(known))) {
      Grounding.of(proof, attempt.language, goal, unknowns)
          .ifPresent(grounded -> derivedFacts.add(new DerivedFact(known, grounded, source)));
    }
    return false;
  }

  /**
   * Notes the variable that has just kept a fact from fitting an atom, if a split on it may help.
   */
  void noteClash(Atom atom, Atom fact) {
    Var<?> obstacle = unknowns.obstacle;
    if (obstacle != null
        && (atom.relation() instanceof Primitive
            ? obstacle.sort().equals(Sort.TRUTH)
            : HelperLemmas.isOwn(attempt.language, atom)
                ? fact.outputs().contains(obstacle)
                : attempt.hints.implicit(fact).contains(obstacle))) {
      obstacles.add(obstacle);
    }
  }
}
