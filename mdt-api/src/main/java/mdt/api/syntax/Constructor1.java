package mdt.api.syntax;

import java.util.List;

/** A constructor of one argument, whose sorts javac checks. */
public final class Constructor1<A, S> extends Constructor<S> {
  Constructor1(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of(Term<A> a) {
    return checked(a);
  }
}
