package mdt.core.prove;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.core.kernel.Proof;

/** What the finished part of a proof mentions, so that steps that it does not need are left out. */
final class Usage {
  private final BitSet facts = new BitSet();
  private final BitSet serials = new BitSet();
  private final Set<Theorem> lemmas = new LinkedHashSet<>();

  Set<Theorem> lemmas() {
    return lemmas;
  }

  boolean usesFacts(int first, int count) {
    return !facts.get(first, first + count).isEmpty();
  }

  boolean usesSerial(int serial) {
    return serials.get(serial);
  }

  /** Forgets a fact, whose number the next branch of a split reuses. */
  void release(int fact) {
    facts.clear(fact);
  }

  Proof keep(int fact, Proof proof) {
    facts.set(fact);
    return proof;
  }

  void keep(Formula formula) {
    formula.forEachVariable(variable -> serials.set(variable.serial()));
  }

  /** Records a proof that {@link Backward} found. */
  Proof keep(Proof proof) {
    if (proof instanceof Proof.Fact step) {
      facts.set(step.fact());
    } else if (proof instanceof Proof.Symmetry step) {
      facts.set(step.fact());
    } else if (proof instanceof Proof.Functional step) {
      facts.set(step.first());
      facts.set(step.second());
    } else if (proof instanceof Proof.ByRule step) {
      keep(step.terms(), step.premises());
    } else if (proof instanceof Proof.ByLemma step) {
      lemmas.add(step.lemma());
      keep(step.terms(), step.hypotheses());
    } else if (proof instanceof Proof.ByInduction step) {
      keep(step.terms(), step.hypotheses());
    } else if (proof instanceof Proof.Both step) {
      keep(List.of(), step.parts());
    } else if (proof instanceof Proof.Either step) {
      keep(step.part());
    } else if (proof instanceof Proof.Witness step) {
      keep(List.of(step.term()), List.of(step.body()));
    }
    return proof;
  }

  private void keep(List<Term<?>> terms, List<Proof> parts) {
    terms.forEach(term -> term.forEachVariable(variable -> serials.set(variable.serial())));
    parts.forEach(this::keep);
  }
}
