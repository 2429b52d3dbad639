package mdt.core.engine.infer;

import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.FailedPremise;
import org.jspecify.annotations.Nullable;

/**
 * The furthest point that a search reached on a query that it does not answer.
 *
 * @param enclosing the inputs of the queries on the way there, the outermost first
 * @param cause the premise that failed, unless no rule fits the query itself
 * @param found what the rules gave for that premise instead, if anything
 * @param unrelated the subtyping atoms that failed, the outermost first
 */
public record DeadEnd(
    List<Term<?>> enclosing,
    @Nullable FailedPremise cause,
    @Nullable Atom found,
    List<Atom> unrelated,
    Kind kind) {
  /** Why the search stopped. */
  public enum Kind {
    CLASH,
    OCCURS_CHECK,
    /** The search had to guess, so the rules may have an answer all the same. */
    GUESS
  }

  /** Returns a dead end for which no premise is to blame. */
  public static DeadEnd at(List<Term<?>> enclosing, Kind kind) {
    return new DeadEnd(enclosing, null, null, List.of(), kind);
  }
}
