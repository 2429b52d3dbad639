package mdt.api.define;

import java.util.List;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;

/**
 * A theorem as its owner declared it.
 *
 * @param serves for a lemma, the theorems whose automation may use it
 * @param byDefault the script for a rule whose feature gives none
 */
public record Statement(Theorem theorem, Kind kind, List<Theorem> serves, Script byDefault) {
  /** What is asked of a statement. */
  public enum Kind {
    /** It must be proved. */
    THEOREM,
    /** It must be proved unless a feature waives it. */
    WAIVABLE,
    /** It must be proved unless all the theorems that depend on it are waived. */
    LEMMA,
    /** It is tested, and never proved or used in a proof. */
    CONJECTURE
  }

  /** Copies the list. */
  public Statement {
    serves = List.copyOf(serves);
  }
}
