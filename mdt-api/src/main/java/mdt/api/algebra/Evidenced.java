package mdt.api.algebra;

import mdt.api.syntax.Term;

/** A term paired with evidence about it: the carrier of a proof algebra in the style of MTC. */
public record Evidenced<E>(Term<?> term, E evidence) {
  /**
   * Folds a proof algebra, checking at each layer that it is well-formed: that the term it returns
   * is the one built from its children's. So the evidence is about the term given.
   *
   * @throws IllegalArgumentException if the algebra is not well-formed on this term
   */
  public static <E> E fold(Algebra<Evidenced<E>> algebra, Term<?> term) {
    Algebra<Evidenced<E>> checked =
        layer -> {
          Evidenced<E> result = algebra.apply(layer);
          Term<?> expected = Fix.in(layer.<Term<?>>map(Evidenced::term));
          if (!result.term().equals(expected)) {
            throw new IllegalArgumentException(
                "the proof algebra is not well-formed: at "
                    + expected
                    + " it speaks of "
                    + result.term());
          }
          return result;
        };
    return Fix.fold(checked, term).evidence();
  }
}
