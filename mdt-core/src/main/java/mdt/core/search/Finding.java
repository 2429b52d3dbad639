package mdt.core.search;

import java.util.Optional;

/**
 * What testing found about one statement.
 *
 * @param tested how many instances met the hypotheses and were decided; they need not all differ
 * @param cutOff how many more met them but were not decided, as when a program loops
 * @param exhaustedSize every instance up to this size was among them
 */
public record Finding(
    String name,
    Kind kind,
    long tested,
    long cutOff,
    int exhaustedSize,
    Optional<Counterexample> counterexample) {
  /** Where a statement comes from, and so what a counterexample to it means. */
  public enum Kind {
    /** A feature states it as a theorem, lemma or conjecture. */
    STATED,
    /** A feature has waived it, so a counterexample is a witness and no failure. */
    WAIVED,
    /** It is expected of every language. */
    BUILT_IN
  }

  /** Tells whether it has a counterexample and is not waived. */
  public boolean failed() {
    return kind != Kind.WAIVED && counterexample.isPresent();
  }
}
