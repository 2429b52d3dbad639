package mdt.api.eval;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.algebra.Fix;
import mdt.api.algebra.Layer;
import mdt.api.algebra.MendlerAlgebra;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The carrier of the evaluation algebra: a term that can be compiled once it is given a scope. Its
 * children are folded on demand, so an operand that no case compiles costs nothing.
 */
final class Meaning {
  private static final MendlerAlgebra<Meaning> ALGEBRA =
      new MendlerAlgebra<>() {
        @Override
        public <A> Meaning apply(Function<A, Meaning> recurse, Layer<A> layer) {
          return new Meaning(() -> layer.map(recurse));
        }
      };

  private final Supplier<Layer<Meaning>> folding;
  private @Nullable Layer<Meaning> layer;

  /** The term that was folded. Only a {@link GeneralCase} may see it. */
  private @Nullable Term<?> source;

  private Meaning(Supplier<Layer<Meaning>> folding) {
    this.folding = folding;
  }

  static Meaning of(Term<?> term) {
    Meaning meaning = Fix.fold(ALGEBRA, term);
    meaning.source = term;
    return meaning;
  }

  Node<?> term() {
    return (Node<?>) Objects.requireNonNull(source);
  }

  Meaning child(int position) {
    Meaning child = layer().child(position);
    child.source = term().argument(position);
    return child;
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

  Code code(Scope scope) {
    GeneralCase general = scope.linker.general;
    return general == null
        ? byCase(scope.linker.algebra.code(), scope)
        : general.code(new Construct(this, scope));
  }

  Matcher matcher(Scope scope) {
    GeneralCase general = scope.linker.general;
    return general == null
        ? byCase(scope.linker.algebra.patterns(), scope)
        : general.matcher(new Construct(this, scope));
  }

  <R> R byCase(Cases<R> cases, Scope scope) {
    BiFunction<Scope, Meaning, R> body = cases.byConstructor().get(layer().constructor());
    if (body == null) {
      throw new NoCase();
    }
    Meaning outer = scope.compiling;
    scope.compiling = this;
    R result = body.apply(scope, this);
    scope.compiling = outer;
    return result;
  }

  Term<?> rebuild() {
    return Fix.in(layer().map(Meaning::rebuild));
  }
}
