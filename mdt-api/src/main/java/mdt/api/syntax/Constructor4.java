package mdt.api.syntax;

import java.util.List;

/** A constructor of four arguments, whose sorts javac checks. */
public final class Constructor4<A, B, C, D, S> extends Constructor<S> {
  Constructor4(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of(Term<A> a, Term<B> b, Term<C> c, Term<D> d) {
    return checked(a, b, c, d);
  }
}
