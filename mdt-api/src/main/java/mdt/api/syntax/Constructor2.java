package mdt.api.syntax;

import java.util.List;

/** A constructor of two arguments, whose sorts javac checks. */
public final class Constructor2<A, B, S> extends Constructor<S> {
  Constructor2(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of(Term<A> a, Term<B> b) {
    return checked(a, b);
  }
}
