package mdt.core.derive;

import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;

/**
 * Where unification, or the algorithm for subtyping, got furthest on a query that it does not
 * answer. The unknowns that were still unbound are named {@code 'a}, {@code 'b}, ….
 *
 * @param enclosing the inputs of the queries on the way there, the outermost first
 * @param cause the premise that failed, unless no rule fits the query itself
 * @param found what the rules gave for that premise, if they gave anything
 * @param obstacle why the search stopped
 * @param unrelated the subtyping atoms that failed. The first is for the cause, and each later one
 *     is a premise of the one before.
 */
public record Mismatch(
    List<Term<?>> enclosing,
    Optional<Failure> cause,
    Optional<Atom> found,
    Obstacle obstacle,
    List<Atom> unrelated) {
  /** Why unification stopped. */
  public enum Obstacle {
    /** Two terms differ, or no rule fits. */
    CLASH,
    /** A term would have had to contain itself. */
    CYCLE,
    /** A substitution is on a term that nothing determines. The rules may yet have an answer. */
    UNDETERMINED,
    /** The algorithm for subtyping had to choose a type. The rules may yet have an answer. */
    INCOMPLETE
  }
}
