package mdt.api.algebra;

import java.util.function.Function;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** A Mendler bi-algebra: two families of mutually recursive sorts, each with its own carrier. */
public interface MutualAlgebra<C, D> {
  /** Tells whether a sort is of the first family. */
  boolean isFirst(Sort<?> sort);

  /** Gives the meaning of a layer of the first family. */
  <A, B> C first(
      Function<A, C> recurseFirst, Function<B, D> recurseSecond, Layer<Side<A, B>> layer);

  /** Gives the meaning of a layer of the second family. */
  <A, B> D second(
      Function<A, C> recurseFirst, Function<B, D> recurseSecond, Layer<Side<A, B>> layer);

  /** Folds over a term of the first family. */
  default C foldFirst(Term<?> term) {
    return first(this::foldFirst, this::foldSecond, sides(term));
  }

  /** Folds over a term of the second family. */
  default D foldSecond(Term<?> term) {
    return second(this::foldFirst, this::foldSecond, sides(term));
  }

  private Layer<Side<Term<?>, Term<?>>> sides(Term<?> term) {
    return Fix.out(term).map(child -> Side.<Term<?>>of(child, isFirst(child.sort())));
  }
}
