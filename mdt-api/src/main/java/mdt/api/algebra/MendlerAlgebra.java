package mdt.api.algebra;

import java.util.function.Function;

/**
 * An algebra whose recursive positions have an abstract type. All that it can do with one is to
 * pass it to the recursive call, when and if it chooses.
 *
 * @param <C> the carrier
 */
public interface MendlerAlgebra<C> {
  /** Gives the meaning of one layer. */
  <A> C apply(Function<A, C> recurse, Layer<A> layer);
}
