package mdt.api.algebra;

import java.util.Map;
import java.util.function.Function;
import mdt.api.syntax.Constructor;

/**
 * An algebra whose recursive positions have an abstract type. The algebra cannot inspect a subterm.
 * It can only pass the subterm to the recursive call, and it chooses whether and when to do so.
 *
 * @param <C> the carrier, which is the type of the results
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
