/**
 * The evaluation algebra: a Mendler algebra that is folded once over a well-typed program, to give
 * code whose variables are already resolved to slots.
 *
 * <p>Run-time values are plain objects. Features that do not know each other agree on these: an
 * integer is as {@link mdt.api.eval.Integers} says, a function is a {@link mdt.api.eval.Callable},
 * a constant such as {@code true} is its own term, and any other constructor applied to values is a
 * {@link mdt.api.eval.Data}.
 */
@NullMarked
package mdt.api.eval;

import org.jspecify.annotations.NullMarked;
