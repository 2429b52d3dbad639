package mdt.api.syntax;

import java.util.List;

/** A constructor of six arguments, whose sorts javac checks. */
public final class Constructor6<A, B, C, D, E, F, S> extends Constructor<S> {
  Constructor6(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of(Term<A> a, Term<B> b, Term<C> c, Term<D> d, Term<E> e, Term<F> f) {
    return checked(a, b, c, d, e, f);
  }
}
