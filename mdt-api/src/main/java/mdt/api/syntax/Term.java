package mdt.api.syntax;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * An immutable, well-sorted term: a {@link Node}, a {@link Literal} or a {@link Var}.
 *
 * <p>Terms share subterms freely. Hashing takes constant time, and equality time in proportion to
 * the graph, not the tree; neither uses the call stack.
 */
public abstract sealed class Term<S> permits Node, Literal, Var {
  Term() {}

  /** Returns the term's sort. */
  public abstract Sort<S> sort();

  /** Tells, in constant time, whether the term holds no metavariable. */
  public abstract boolean isGround();

  /** Replaces each metavariable by a term of its sort, all at once. Ground parts are shared. */
  public abstract Term<S> substitute(Function<Var<?>, Term<?>> replacement);

  /** Passes each occurrence of a metavariable to the action, from left to right. */
  public abstract void forEachVariable(Consumer<Var<?>> action);
}
