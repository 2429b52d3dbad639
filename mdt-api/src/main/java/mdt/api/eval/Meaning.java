package mdt.api.eval;

import java.util.function.BiFunction;
import java.util.function.Function;
import mdt.api.algebra.Fix;
import mdt.api.algebra.Layer;
import mdt.api.algebra.MendlerAlgebra;
import mdt.api.syntax.Term;

/** The algebra's carrier: a construct whose parts are folded, waiting for a scope. */
record Meaning(Layer<Meaning> layer) {
  static final MendlerAlgebra<Meaning> ALGEBRA =
      new MendlerAlgebra<>() {
        @Override
        public <A> Meaning apply(Function<A, Meaning> recurse, Layer<A> layer) {
          return new Meaning(layer.map(recurse));
        }
      };

  <S> Operand<S> operand(int position) {
    return new Operand<>(this, position);
  }

  <R> R compile(Cases<R> cases, Scope scope) {
    BiFunction<Scope, Meaning, R> body = cases.byConstructor().get(layer.constructor());
    if (body == null) {
      throw new NoCase();
    }
    return body.apply(scope, this);
  }

  Term<?> rebuild() {
    return Fix.in(layer.map(Meaning::rebuild));
  }
}
