package mdt.api.eval;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.algebra.Fix;
import mdt.api.algebra.Layer;
import mdt.api.algebra.MendlerAlgebra;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The algebra's carrier: a construct that waits for a scope. Its parts are folded when first asked
 * for, so what no case looks at costs nothing.
 */
final class Meaning {
  static final MendlerAlgebra<Meaning> ALGEBRA =
      new MendlerAlgebra<>() {
        @Override
        public <A> Meaning apply(Function<A, Meaning> recurse, Layer<A> layer) {
          return new Meaning(() -> layer.map(recurse));
        }
      };

  private final Supplier<Layer<Meaning>> folding;
  private @Nullable Layer<Meaning> layer;

  private Meaning(Supplier<Layer<Meaning>> folding) {
    this.folding = folding;
  }

  Layer<Meaning> layer() {
    if (layer == null) {
      layer = folding.get();
    }
    return layer;
  }

  <S> Operand<S> operand(int position) {
    return new Operand<>(this, position);
  }

  <R> R compile(Cases<R> cases, Scope scope) {
    BiFunction<Scope, Meaning, R> body = cases.byConstructor().get(layer().constructor());
    if (body == null) {
      throw new NoCase();
    }
    return body.apply(scope, this);
  }

  Term<?> rebuild() {
    return Fix.in(layer().map(Meaning::rebuild));
  }
}
