package mdt.api.syntax;

import java.util.List;

/** A constructor of three arguments, whose sorts javac checks. */
public final class Constructor3<A, B, C, S> extends Constructor<S> {
  Constructor3(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of(Term<A> a, Term<B> b, Term<C> c) {
    return checked(a, b, c);
  }
}
