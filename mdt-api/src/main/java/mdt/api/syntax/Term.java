package mdt.api.syntax;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, well-sorted term: a {@link Node}, a {@link Literal} or a {@link Var}.
 *
 * <p>Terms share subterms freely, so a term is a graph. Hashing takes constant time. Equality takes
 * time in proportion to the size of the graph, however large the tree that it unfolds to. Neither
 * can overflow the stack.
 */
public abstract sealed class Term<S> permits Node, Literal, Var {
  static final int HAS_VARIABLE = 1;
  static final int HAS_CALL = 2;
  static final int FLAGS = HAS_VARIABLE | HAS_CALL;
  private static final int FLAG_BITS = 2;

  private final int hash;

  // The constructor's number, with the flags in the low bits. One field for both keeps a node
  // within 32 bytes.
  final int contents;

  Term(int hash, int flags) {
    this(hash, flags, -1);
  }

  Term(int hash, int flags, int number) {
    this.hash = hash;
    this.contents = (number << FLAG_BITS) | flags;
  }

  /** Returns the term's sort. */
  public final Sort<S> sort() {
    // A node has no field for its sort, which keeps the node within 32 bytes.
    return this instanceof Node<S> node
        ? node.constructor().sort()
        : this instanceof Literal<S> literal ? literal.sort : ((Var<S>) this).sort;
  }

  /** Returns the {@link Constructor#number} at the root, or -1 for a literal or a metavariable. */
  public final int constructorNumber() {
    return contents >> FLAG_BITS;
  }

  /** Tells, in constant time, whether the term holds no metavariable. */
  public final boolean isGround() {
    return (contents & HAS_VARIABLE) == 0;
  }

  /**
   * Tells, in constant time, whether a {@link Sort#function function} is applied anywhere in the
   * term.
   */
  public final boolean hasCall() {
    return (contents & HAS_CALL) != 0;
  }

  /**
   * Tells whether a function, such as substitution, is applied at the root. The term's constructor
   * is then unknown until the call is evaluated.
   */
  public final boolean isCall() {
    return hasCall() && ((Node<S>) this).constructor().isFunction();
  }

  /** Tells whether it was made by {@link Sort#boundName}. */
  public boolean isBoundName() {
    return false;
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
