package mdt.core.prove;

import java.util.List;
import java.util.Optional;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.core.compose.Obligation;
import mdt.core.kernel.Proved;

/**
 * What became of one theorem or lemma.
 *
 * @param missingLemmas unproved lemmas that its cases need
 */
public record Verdict(
    Obligation obligation,
    Optional<Proved> proof,
    List<OpenCase> open,
    List<Theorem> missingLemmas) {
  /** The three possible verdicts. */
  public enum Status {
    /** The kernel checked it for all terms. */
    PROVED,
    /** A case is open, or rests on a lemma that has one. */
    UNPROVED,
    /** A feature gave it up, with a reason. */
    WAIVED
  }

  /** Returns what is stated. */
  public Theorem theorem() {
    return obligation.theorem();
  }

  /** Tells whether it is stated only for the sake of other theorems. */
  public boolean isLemma() {
    return obligation.statement().kind() == Statement.Kind.LEMMA;
  }

  /** Returns the verdict. */
  public Status status() {
    return proof.isPresent()
        ? Status.PROVED
        : obligation.isWaived() ? Status.WAIVED : Status.UNPROVED;
  }

  /** Returns the number of cases: one for each rule of the theorem's judgments. */
  public int cases() {
    return obligation.scripts().size();
  }
}
