/**
 * Finds terms that make some atoms hold, by running the rules as a logic program.
 *
 * <p>A {@code SearchSpace} compiles each rule to a {@code HornClause}, and {@code Resolution} is
 * the backtracking search over those clauses. Its three strategies are {@code Sampler} (one random
 * instance), {@code Enumeration} (all instances by size) and {@code Decider} (whether any instance
 * exists).
 */
@Internal
@NullMarked
package mdt.core.search.generate;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;
