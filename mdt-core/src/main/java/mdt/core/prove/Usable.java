package mdt.core.prove;

import java.util.ArrayList;
import java.util.List;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.core.kernel.Proof;

/** A clause that search may instantiate: a lemma's, or the induction hypothesis of one premise. */
record Usable(Theorem theorem, Clause clause, int premise) {
  static final int LEMMA = -1;

  boolean isLemma() {
    return premise == LEMMA;
  }

  /** Returns what must be proved to use it. */
  List<Atom> needs() {
    List<Atom> needs = new ArrayList<>(clause.hypotheses());
    if (isLemma()) {
      needs.add(0, clause.subject());
    }
    return needs;
  }

  Proof proof(List<Term<?>> terms, List<Proof> needed) {
    return isLemma()
        ? new Proof.ByLemma(theorem, clause, terms, needed)
        : new Proof.ByInduction(premise, terms, needed);
  }
}
