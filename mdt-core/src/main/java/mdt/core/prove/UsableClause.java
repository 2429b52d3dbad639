package mdt.core.prove;

import java.util.List;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.core.kernel.Proof;
import mdt.core.rule.Mentions;
import mdt.core.rule.hint.Hint;
import mdt.core.term.Subterms;

/**
 * A clause that search may instantiate: a lemma's, or the induction hypothesis of one premise.
 *
 * @param premise the index of that premise, or {@link #LEMMA}
 * @param auxiliary whether it is {@linkplain Hint.Auxiliary used only when a goal asks}
 */
record UsableClause(Theorem theorem, Clause clause, int premise, boolean auxiliary) {
  static final int LEMMA = -1;

  boolean isLemma() {
    return premise == LEMMA;
  }

  boolean isLemmaOnACall() {
    return isLemma() && concludesACall(clause);
  }

  /** Returns what must be proved to use the clause. */
  List<Atom> needs() {
    return isLemma() ? Mentions.assumptions(clause) : clause.hypotheses();
  }

  Proof proof(List<Term<?>> terms, List<Proof> needed) {
    return isLemma()
        ? new Proof.ByLemma(theorem, clause, terms, needed)
        : new Proof.ByInduction(premise, terms, needed);
  }

  /**
   * Tells whether a clause is about the result of a call, as the substitution lemma is. It is then
   * of use only for a goal that has such a call.
   */
  static boolean concludesACall(Clause clause) {
    return clause.conclusion() instanceof Atom atom && Subterms.hasCall(atom);
  }
}
