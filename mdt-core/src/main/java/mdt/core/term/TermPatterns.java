package mdt.core.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Small questions about the terms of a rule. */
public final class TermPatterns {
  private TermPatterns() {}

  /** Tells whether a term has a constructor at its root. A call has a function there. */
  public static boolean isConstructed(Term<?> term) {
    return term instanceof Node && !term.isCall();
  }

  /**
   * Tells whether some patterns are distinct metavariables, and so match any terms. A binder's name
   * counts as one, since it equals every name.
   */
  public static boolean areDistinctMetavariables(List<Term<?>> terms) {
    Set<Term<?>> seen = new HashSet<>();
    for (Term<?> term : terms) {
      if (!term.isBoundName() && (!(term instanceof Var) || !seen.add(term))) {
        return false;
      }
    }
    return true;
  }

  /** Counts how often a metavariable occurs in some atoms. */
  public static int occurrences(Term<?> metavariable, Collection<Atom> atoms) {
    List<Var<?>> all = new ArrayList<>();
    atoms.forEach(atom -> atom.forEachVariable(all::add));
    return Collections.frequency(all, metavariable);
  }

  public static boolean mentions(Term<?> term, Term<?> metavariable) {
    return Subterms.of(term).anyMatch(metavariable::equals);
  }
}
