package mdt.api.algebra;

import mdt.api.syntax.Term;

/** The Church encoding of the fixed point: a term is its own fold of conventional algebras. */
public interface ChurchFix {
  /** Folds an algebra over this term. */
  <C> C fold(Algebra<C> algebra);

  /** Closes a layer. */
  static ChurchFix in(Layer<ChurchFix> layer) {
    return new ChurchFix() {
      @Override
      public <C> C fold(Algebra<C> algebra) {
        return algebra.apply(layer.map(child -> child.fold(algebra)));
      }
    };
  }

  /** Opens the top layer. It is a fold, so it visits the whole term. */
  default Layer<ChurchFix> out() {
    return this.<Layer<ChurchFix>>fold(layer -> layer.map(ChurchFix::in));
  }

  /** Encodes a ground term. */
  static ChurchFix of(Term<?> term) {
    return Fix.<ChurchFix>fold(ChurchFix::in, term);
  }

  /** Decodes this term. */
  default Term<?> toTerm() {
    return this.<Term<?>>fold(Fix::in);
  }
}
