package mdt.api.rule;

import java.util.List;
import mdt.api.syntax.Term;

/** A judgment of two positions, whose sorts javac checks. */
public final class Judgment2<A, B> extends Judgment {
  Judgment2(String name, List<Position<?>> positions) {
    super(name, positions, false);
  }

  /** States the judgment of these terms. */
  public Atom of(Term<A> a, Term<B> b) {
    return new Atom(this, List.of(a, b));
  }
}
