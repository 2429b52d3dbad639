package mdt.api.rule;

import java.util.List;
import mdt.api.syntax.Term;

/** A judgment of four positions, whose sorts javac checks. */
public final class Judgment4<A, B, C, D> extends Judgment {
  Judgment4(String name, List<Position<?>> positions) {
    super(name, positions, false);
  }

  /** States the judgment of these terms. */
  public Atom of(Term<A> a, Term<B> b, Term<C> c, Term<D> d) {
    return new Atom(this, List.of(a, b, c, d));
  }
}
