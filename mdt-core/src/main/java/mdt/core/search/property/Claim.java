package mdt.core.search.property;

import mdt.api.proof.Theorem;

/**
 * What the report has one line for. Several properties may test a claim, such as one for each
 * clause of a theorem.
 */
public record Claim(String name, Kind kind) {
  /** Where a claim comes from. A counterexample to a waived claim is no failure. */
  public enum Kind {
    STATED,
    WAIVED,
    BUILT_IN
  }

  /** No primitive throws. It is reported only once a primitive has thrown. */
  public static final Claim TOTALITY = builtIn("primitives do not throw");

  /** A program has at most one step. */
  public static final Claim DETERMINISM = builtIn("steps are deterministic");

  static Claim builtIn(String name) {
    return new Claim(name, Kind.BUILT_IN);
  }

  public static Claim stated(Theorem theorem) {
    return new Claim(theorem.name(), Kind.STATED);
  }

  public Claim waived() {
    return new Claim(name, Kind.WAIVED);
  }
}
