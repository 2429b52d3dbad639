package mdt.core.prove;

import com.google.common.collect.Iterables;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Var;

/** Rules out, at a glance, the rules and clauses that are not worth trying on an atom. */
final class Relevance {
  private Relevance() {}

  /**
   * Running a rule against its modes would enumerate terms without end. An index that one axiom
   * gives is no such guess.
   */
  static boolean guessesInput(CaseAttempt attempt, Atom atom, Rule rule) {
    if (attempt.hasFunctions()
        && rule.premises().isEmpty()
        && !Unknowns.isUnknown(Iterables.getLast(atom.base().arguments()))
        && attempt.language.scopes().isIndex(atom.argument(0).sort())) {
      return false;
    }
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (atom.relation().isInput(i)
          && Unknowns.isUnknown(atom.argument(i))
          && ConstructorPatterns.isBuilt(rule.conclusion().argument(i))) {
        return true;
      }
    }
    return false;
  }

  /** Spares instantiating every feature's rules for a goal about a term that could be any. */
  static boolean isAboutOtherTerms(Atom atom, Rule rule) {
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (atom.argument(i) instanceof Var
          && !Unknowns.isUnknown(atom.argument(i))
          && ConstructorPatterns.isBuilt(rule.conclusion().argument(i))) {
        return !ConstructorPatterns.meet(atom, rule, /* inputsOnly= */ true);
      }
    }
    return false;
  }

  /** What a clause says of a witness, it never says of a term that is already at hand. */
  static boolean asksOfAWitness(Atom atom, Atom part, Clause clause) {
    for (int i = 0; i < part.arguments().size() && part.relation() instanceof Judgment; i++) {
      if (part.relation().isInput(i)
          && part.argument(i) instanceof Var<?> variable
          && !clause.variables().contains(variable)
          && !Unknowns.isUnknown(atom.argument(i))) {
        return true;
      }
    }
    return false;
  }
}
