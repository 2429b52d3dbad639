package mdt.api.rule;

import java.util.List;
import mdt.api.syntax.Term;

/** A judgment of three positions, whose sorts javac checks. */
public final class Judgment3<A, B, C> extends Judgment {
  Judgment3(String name, List<Position<?>> positions) {
    super(name, positions, false);
  }

  /** States the judgment of these terms. */
  public Atom of(Term<A> a, Term<B> b, Term<C> c) {
    return new Atom(this, List.of(a, b, c));
  }
}
