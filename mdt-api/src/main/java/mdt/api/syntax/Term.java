package mdt.api.syntax;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, well-sorted term: a {@link Node}, a {@link Literal} or a {@link Var}.
 *
 * <p>Terms share subterms freely. Hashing takes constant time, and equality time in proportion to
 * the graph, not the tree; neither uses the call stack.
 */
public abstract sealed class Term<S> permits Node, Literal, Var {
  private final Sort<S> sort;
  private final int hash;
  private final boolean ground;

  Term(Sort<S> sort, int hash, boolean ground) {
    this.sort = sort;
    this.hash = hash;
    this.ground = ground;
  }

  /** Returns the term's sort. */
  public final Sort<S> sort() {
    return sort;
  }

  /** Tells, in constant time, whether the term holds no metavariable. */
  public final boolean isGround() {
    return ground;
  }

  /** Replaces each metavariable by a term of its sort, all at once. Ground parts are shared. */
  public abstract Term<S> substitute(Function<Var<?>, Term<?>> replacement);

  /** Passes each occurrence of a metavariable to the action, from left to right. */
  public abstract void forEachVariable(Consumer<Var<?>> action);

  @Override
  public abstract boolean equals(@Nullable Object other);

  @Override
  public final int hashCode() {
    return hash;
  }
}
