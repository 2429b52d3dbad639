package mdt.core.term;

import java.util.IdentityHashMap;
import java.util.function.ToLongFunction;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/**
 * Measures a term as the tree that it stands for, without walking that tree. Forty doublings make a
 * term of forty nodes and a tree of a trillion. It needs a deep stack.
 */
public final class TreeSize implements ToLongFunction<Term<?>> {
  private static final long CEILING = 1L << 40;
  private static final int WORTH_REMEMBERING = 256;

  /** Gives the size of a term from the sizes of its parts. */
  public interface Measure {
    /** Returns the term's size, given a function that measures any part. */
    long of(Term<?> term, ToLongFunction<Term<?>> parts);
  }

  private final Measure measure;
  private final IdentityHashMap<Term<?>, Long> known = new IdentityHashMap<>(4);

  private TreeSize(Measure measure) {
    this.measure = measure;
  }

  /** Returns the number of nodes and leaves, or a trillion if there are more. */
  public static long of(Term<?> term) {
    return by(TreeSize::nodes, term);
  }

  /** Returns the size by another measure, which is likewise capped. */
  public static long by(Measure measure, Term<?> term) {
    return new TreeSize(measure).applyAsLong(term);
  }

  private static long nodes(Term<?> term, ToLongFunction<Term<?>> parts) {
    long size = 1;
    for (int i = 0; term instanceof Node<?> node && i < node.arity(); i++) {
      size += parts.applyAsLong(node.argument(i));
    }
    return size;
  }

  @Override
  public long applyAsLong(Term<?> term) {
    Long remembered = known.isEmpty() ? null : known.get(term);
    if (remembered != null) {
      return remembered;
    }
    long size = Math.min(CEILING, measure.of(term, this));
    if (size >= WORTH_REMEMBERING) {
      known.put(term, size);
    }
    return size;
  }
}
