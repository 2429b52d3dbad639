package mdt.core.compose;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;

/**
 * A statement in a composed language, with all that the features contributed to its proof.
 *
 * @param lemmas the lemmas that serve it, which the automation may use in every case
 * @param scripts the coproduct of the features' proof algebras: the script for each rule of the
 *     statement's judgments, in the order of the clauses and then of the rules
 * @param waivers why it is not to be proved; empty if it is
 */
public record Obligation(
    Statement statement,
    Part owner,
    List<Theorem> lemmas,
    Map<Rule, Script> scripts,
    List<Waiver> waivers) {
  /**
   * A feature's reason for giving up a theorem. For a lemma that only waived theorems use, it is
   * the waiver of such a theorem.
   */
  public record Waiver(Theorem theorem, Part feature, String reason) {}

  /** Returns what is stated. */
  public Theorem theorem() {
    return statement.theorem();
  }

  /** Tells whether it is a lemma that mdt generated for its own proofs, and that nobody wrote. */
  public boolean isGeneratedLemma() {
    return statement.kind() == Statement.Kind.LEMMA && owner.isDerived(theorem());
  }

  /** Tells whether it is waived. */
  public boolean isWaived() {
    return !waivers.isEmpty();
  }

  /**
   * Returns the theorems that its proof may use: those that serve it, and those that scripts name.
   */
  public Set<Theorem> uses() {
    Set<Theorem> used = new LinkedHashSet<>(lemmas);
    used.addAll(statement.byDefault().lemmas());
    scripts.values().forEach(script -> used.addAll(script.lemmas()));
    return used;
  }
}
