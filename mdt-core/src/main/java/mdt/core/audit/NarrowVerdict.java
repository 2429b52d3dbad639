package mdt.core.audit;

import java.util.List;
import java.util.Optional;
import mdt.core.compose.Language;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Verdict;
import mdt.core.search.Counterexample;

/**
 * What became of a waived theorem in the language without the features that waive it.
 *
 * @param open the open cases of the theorem and its lemmas, except those that another verdict
 *     reports
 * @param counterexample if present, the theorem is false in that language, and not only unproved
 */
public record NarrowVerdict(
    Language language,
    Verdict verdict,
    List<OpenCase> open,
    Optional<Counterexample> counterexample) {
  /** Returns {@code proved}, {@code unproved} or {@code false}. */
  public String status() {
    return counterexample.isPresent()
        ? "false"
        : verdict.proof().isPresent() ? "proved" : "unproved";
  }

  /** Returns the status and the features, as in {@code proved for arith, env}. */
  @Override
  public String toString() {
    return status() + " for " + String.join(", ", language.features());
  }
}
