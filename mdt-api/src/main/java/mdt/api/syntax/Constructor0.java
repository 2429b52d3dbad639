package mdt.api.syntax;

import java.util.List;

/** A constructor of no arguments, whose sorts javac checks. */
public final class Constructor0<S> extends Constructor<S> {
  Constructor0(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }

  /** Builds a term. */
  public Term<S> of() {
    return apply();
  }
}
