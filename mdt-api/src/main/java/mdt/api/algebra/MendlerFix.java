package mdt.api.algebra;

import mdt.api.syntax.Term;

/** The Mendler encoding of the fixed point: a term is its own fold of Mendler algebras. */
public interface MendlerFix {
  /** Folds an algebra over this term. */
  <C> C fold(MendlerAlgebra<C> algebra);

  /** Closes a layer. Unlike the Church encoding, it needs no fmap. */
  static MendlerFix in(Layer<MendlerFix> layer) {
    return new MendlerFix() {
      @Override
      public <C> C fold(MendlerAlgebra<C> algebra) {
        return algebra.apply(child -> child.fold(algebra), layer);
      }
    };
  }

  /** Opens the top layer. It is a fold, so it visits the whole term. */
  default Layer<MendlerFix> out() {
    Algebra<Layer<MendlerFix>> opening = layer -> layer.map(MendlerFix::in);
    return fold(opening.toMendler());
  }

  /** Encodes a ground term. */
  static MendlerFix of(Term<?> term) {
    return Fix.<MendlerFix>fold(MendlerFix::in, term);
  }

  /** Decodes this term. */
  default Term<?> toTerm() {
    Algebra<Term<?>> closing = Fix::in;
    return fold(closing.toMendler());
  }
}
