package mdt.core.derive;

import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;

/**
 * Where unification got furthest on a query that it does not answer. What was still open is named
 * {@code 'a}, {@code 'b}, ….
 *
 * @param enclosing the inputs of the queries on the way there, the outermost first
 * @param cause the premise that failed, unless no rule fits the query itself
 * @param found what the rules gave for that premise, if they gave anything
 * @param cyclic whether a term would have had to contain itself
 */
public record Mismatch(
    List<Term<?>> enclosing, Optional<Failure> cause, Optional<Atom> found, boolean cyclic) {}
