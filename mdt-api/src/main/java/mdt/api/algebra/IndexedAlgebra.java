package mdt.api.algebra;

import java.util.function.Function;
import mdt.api.rule.Derivation;

/** A conventional algebra over derivations. */
@FunctionalInterface
public interface IndexedAlgebra<C> {
  /** Gives the meaning of one rule, from those of its premises. */
  C apply(RuleLayer<C> layer);

  /** Returns the Mendler algebra with the same fold. */
  default IndexedMendlerAlgebra<C> toMendler() {
    return new IndexedMendlerAlgebra<>() {
      @Override
      public <A> C apply(Function<A, C> recurse, RuleLayer<A> layer) {
        return IndexedAlgebra.this.apply(layer.map(recurse));
      }
    };
  }

  /** Folds over a derivation. */
  default C fold(Derivation derivation) {
    return toMendler().fold(derivation);
  }
}
