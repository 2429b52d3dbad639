package mdt.core.engine.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.shape.LookUp;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Finds keys in long association lists, such as typing contexts. For each link it keeps a
 * persistent map of the bindings from there down, so lists that share a tail share its map. It sees
 * through delayed shifts.
 */
final class ListIndex {
  private static final int LEAST_CAPACITY = 1 << 18;

  /** What a key is bound to, and how many shifts lie below that link. */
  private record Bound(Term<?> value, int shifts) {}

  /** A persistent map: a tree that branches on the bits of the key's hash. */
  private record Tree(Object key, Bound bound, @Nullable Tree even, @Nullable Tree odd) {}

  /** What is known of one list: its map, its length, and how many shifts it has. */
  private record Summary(@Nullable Tree tree, int length, int shifts) {}

  private static final Summary EMPTY = new Summary(null, 0, 0);

  private final LookUp shape;
  private final Scopes scopes;
  private final IdentityHashMap<Term<?>, Summary> summaries = new IdentityHashMap<>();
  private long capacity = LEAST_CAPACITY;

  ListIndex(LookUp shape, Scopes scopes) {
    this.scopes = scopes;
    this.shape = shape;
  }

  /**
   * Returns the value of a name or, if the list is looked up by de Bruijn index, the value at a
   * position.
   */
  @Nullable Term<?> find(Term<?> list, Term<?> name, int position) {
    Summary summary = summary(list);
    Object key = shape.indexed() == null ? name : (Object) (summary.length() - 1 - position);
    Tree tree = summary.tree();
    for (int bits = key.hashCode(); tree != null && !tree.key().equals(key); bits >>>= 1) {
      tree = (bits & 1) == 0 ? tree.even() : tree.odd();
    }
    if (tree == null) {
      return null;
    }
    int shifts = summary.shifts() - tree.bound().shifts();

    return shifts == 0
        ? tree.bound().value()
        : Substitution.shift(
            scopes,
            scopes.kinds().get(0),
            0,
            shifts,
            Substitution.evaluate(scopes, tree.bound().value()));
  }

  private Summary summary(Term<?> list) {
    // The table is emptied to let dead lists go. Its capacity grows with the longest list, so that
    // indexing the live lists again stays cheap.
    if (summaries.size() > capacity) {
      summaries.clear();
    }
    Deque<Node<?>> unindexed = new ArrayDeque<>();
    Term<?> next = list;
    while ((shape.link().built(next) || Substitution.isDelayedShift(scopes, next))
        && !summaries.containsKey(next)) {
      unindexed.push((Node<?>) next);
      next = ((Node<?>) next).argument(next.isCall() ? 1 : shape.rest());
    }
    capacity = Math.max(capacity, 4L * unindexed.size());
    Summary summary = summaries.getOrDefault(next, EMPTY);
    for (Node<?> link : unindexed) {
      summary = extended(summary, link);
      summaries.put(link, summary);
    }
    return summary;
  }

  private Summary extended(Summary rest, Node<?> link) {
    if (link.isCall()) {
      return new Summary(rest.tree(), rest.length(), rest.shifts() + 1);
    }
    Object key = shape.indexed() == null ? link.argument(shape.key()) : (Object) rest.length();
    return new Summary(
        with(
            rest.tree(),
            key,
            new Bound(link.argument(shape.value()), rest.shifts()),
            key.hashCode()),
        rest.length() + 1,
        rest.shifts());
  }

  private static Tree with(@Nullable Tree tree, Object key, Bound bound, int bits) {
    if (tree == null) {
      return new Tree(key, bound, null, null);
    }
    if (tree.key().equals(key)) {
      return new Tree(key, bound, tree.even(), tree.odd());
    }
    return (bits & 1) == 0
        ? new Tree(tree.key(), tree.bound(), with(tree.even(), key, bound, bits >>> 1), tree.odd())
        : new Tree(tree.key(), tree.bound(), tree.even(), with(tree.odd(), key, bound, bits >>> 1));
  }
}
