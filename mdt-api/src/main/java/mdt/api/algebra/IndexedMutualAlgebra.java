package mdt.api.algebra;

import java.util.function.Function;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;

/**
 * An indexed Mendler bi-algebra: two families of mutually defined judgments, each with its carrier.
 */
public interface IndexedMutualAlgebra<C, D> {
  /** Tells whether a judgment is of the first family. */
  boolean isFirst(Judgment judgment);

  /** Gives the meaning of a rule of the first family. */
  <A, B> C first(
      Function<A, C> recurseFirst, Function<B, D> recurseSecond, RuleLayer<Side<A, B>> layer);

  /** Gives the meaning of a rule of the second family. */
  <A, B> D second(
      Function<A, C> recurseFirst, Function<B, D> recurseSecond, RuleLayer<Side<A, B>> layer);

  /** Folds over a derivation of the first family. */
  default C foldFirst(Derivation derivation) {
    return first(this::foldFirst, this::foldSecond, sides(derivation));
  }

  /** Folds over a derivation of the second family. */
  default D foldSecond(Derivation derivation) {
    return second(this::foldFirst, this::foldSecond, sides(derivation));
  }

  private RuleLayer<Side<Derivation, Derivation>> sides(Derivation derivation) {
    return RuleLayer.out(derivation)
        .map(premise -> Side.of(premise, isFirst(premise.rule().judgment())));
  }
}
