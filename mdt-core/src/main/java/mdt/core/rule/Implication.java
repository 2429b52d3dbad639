package mdt.core.rule;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.stream.Stream;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;

/**
 * A clause that is in no theorem yet: if the subject and the hypotheses hold, so does the
 * conclusion.
 *
 * @param subject the assumption that a proof goes by induction on
 */
public record Implication(Atom subject, List<Atom> hypotheses, Formula conclusion) {
  /** Returns all its atoms. */
  public Stream<Atom> atoms() {
    return Streams.concat(Stream.of(subject), hypotheses.stream(), conclusion.atoms().stream());
  }
}
