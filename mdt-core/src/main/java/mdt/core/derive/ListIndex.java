package mdt.core.derive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Finds keys in long lists of bindings, by keeping for each link a map of all from there down. */
final class ListIndex {
  private static final int LEAST_CAPACITY = 1 << 18;

  /** A persistent map: a tree that branches on the bits of the key's hash. */
  private record Tree(Term<?> key, Term<?> value, @Nullable Tree even, @Nullable Tree odd) {}

  private final LookUp shape;
  private final IdentityHashMap<Term<?>, Tree> trees = new IdentityHashMap<>();
  private long capacity = LEAST_CAPACITY;

  ListIndex(LookUp shape) {
    this.shape = shape;
  }

  @Nullable Term<?> find(Term<?> list, Term<?> key) {
    Tree tree = treeOf(list);
    for (int bits = key.hashCode(); tree != null && !tree.key().equals(key); bits >>>= 1) {
      tree = (bits & 1) == 0 ? tree.even() : tree.odd();
    }
    return tree == null ? null : tree.value();
  }

  private @Nullable Tree treeOf(Term<?> list) {
    // Old lists are dropped, but not so often that indexing the live ones again dominates.
    if (trees.size() > capacity) {
      trees.clear();
    }
    Deque<Node<?>> unindexed = new ArrayDeque<>();
    Term<?> next = list;
    while (shape.link().built(next) && !trees.containsKey(next)) {
      unindexed.push((Node<?>) next);
      next = ((Node<?>) next).argument(shape.rest());
    }
    capacity = Math.max(capacity, 4L * unindexed.size());
    Tree tree = trees.get(next);
    for (Node<?> link : unindexed) {
      Term<?> key = link.argument(shape.key());
      tree = with(tree, key, link.argument(shape.value()), key.hashCode());
      trees.put(link, tree);
    }
    return tree;
  }

  private static Tree with(@Nullable Tree tree, Term<?> key, Term<?> value, int bits) {
    if (tree == null) {
      return new Tree(key, value, null, null);
    }
    if (tree.key().equals(key)) {
      return new Tree(key, value, tree.even(), tree.odd());
    }
    return (bits & 1) == 0
        ? new Tree(tree.key(), tree.value(), with(tree.even(), key, value, bits >>> 1), tree.odd())
        : new Tree(tree.key(), tree.value(), tree.even(), with(tree.odd(), key, value, bits >>> 1));
  }
}
