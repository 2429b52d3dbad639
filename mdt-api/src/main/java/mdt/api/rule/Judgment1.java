package mdt.api.rule;

import java.util.List;
import mdt.api.syntax.Term;

/** A judgment of one position, whose sorts javac checks. */
public final class Judgment1<A> extends Judgment {
  Judgment1(String name, List<Position<?>> positions, boolean lifted) {
    super(name, positions, lifted);
  }

  /** States the judgment of these terms. */
  public Atom of(Term<A> a) {
    return new Atom(this, List.of(a));
  }
}
