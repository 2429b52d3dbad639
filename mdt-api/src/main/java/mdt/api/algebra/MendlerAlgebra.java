package mdt.api.algebra;

import java.util.Map;
import java.util.function.Function;
import mdt.api.syntax.Constructor;

/**
 * An algebra whose recursive positions have an abstract type. All that it can do with one is to
 * pass it to the recursive call, when and if it chooses.
 *
 * @param <C> the carrier
 */
public interface MendlerAlgebra<C> {
  /** Gives the meaning of one layer. */
  <A> C apply(Function<A, C> recurse, Layer<A> layer);

  /** Returns the algebra on a coproduct that has these algebras on its summands. */
  static <C> MendlerAlgebra<C> coproduct(Map<Signature, MendlerAlgebra<C>> summands) {
    Function<Constructor<?>, MendlerAlgebra<C>> chosen =
        Summands.chooser(summands, Signature::constructors);
    return new MendlerAlgebra<>() {
      @Override
      public <A> C apply(Function<A, C> recurse, Layer<A> layer) {
        return chosen.apply(layer.constructor()).apply(recurse, layer);
      }
    };
  }

  /** Returns the conventional algebra with the same fold. */
  default Algebra<C> toConventional() {
    return layer -> apply(Function.<C>identity(), layer);
  }
}
