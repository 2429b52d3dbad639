package mdt.api.algebra;

import java.util.Map;
import java.util.function.Function;
import mdt.api.syntax.Constructor;

/**
 * A conventional algebra: one step of a fold. It is given a constructor whose recursive positions
 * already hold the results for the subterms.
 *
 * @param <C> the carrier, which is the type of the results
 */
@FunctionalInterface
public interface Algebra<C> {
  /** Gives the meaning of one layer. */
  C apply(Layer<C> layer);

  /** Returns the algebra on a coproduct that has these algebras on its summands. */
  static <C> Algebra<C> coproduct(Map<Signature, Algebra<C>> summands) {
    Function<Constructor<?>, Algebra<C>> chosen =
        Summands.chooser(summands, Signature::constructors);
    return layer -> chosen.apply(layer.constructor()).apply(layer);
  }

  /** Returns the Mendler algebra with the same fold. */
  default MendlerAlgebra<C> toMendler() {
    return new MendlerAlgebra<>() {
      @Override
      public <A> C apply(Function<A, C> recurse, Layer<A> layer) {
        return Algebra.this.apply(layer.map(recurse));
      }
    };
  }
}
