package mdt.api.algebra;

import mdt.api.syntax.Term;

/**
 * A term paired with evidence about it. This is the carrier of a proof algebra in the style of
 * <i>Meta-Theory à la Carte</i>.
 */
public record Evidenced<E>(Term<?> term, E evidence) {
  /**
   * Folds a proof algebra over a term, and returns the evidence. At each layer it checks that the
   * algebra is well-formed, meaning that the algebra rebuilds the term that it was given. So the
   * evidence is about {@code term}, and not about some other term.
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
