package mdt.api.syntax;

import java.util.List;

/** A constructor of five arguments, whose sorts javac checks. */
public final class Constructor5<A, B, C, D, E, S> extends Constructor<S> {
  Constructor5(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of(Term<A> a, Term<B> b, Term<C> c, Term<D> d, Term<E> e) {
    return checked(a, b, c, d, e);
  }
}
