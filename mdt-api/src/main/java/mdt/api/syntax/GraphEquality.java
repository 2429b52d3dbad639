package mdt.api.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Structural equality of terms. It visits each shared node once, and uses no deep recursion, so a
 * term may be both huge as a tree and very deep.
 */
final class GraphEquality {
  private static final int SHALLOW_DEPTH = 3;

  private GraphEquality() {}

  static boolean equal(Node<?> left, Node<?> right) {
    return equal(left, right, SHALLOW_DEPTH);
  }

  // Most terms compared are small or share their parts, and need no tables.
  private static boolean equal(Term<?> a, Term<?> b, int depth) {
    if (same(a, b)) {
      return true;
    }
    if (!(a instanceof Node<?> left && b instanceof Node<?> right)) {
      return a.equals(b);
    }
    if (depth == 0) {
      return deepEqual(left, right);
    }
    if (!alike(left, right)) {
      return false;
    }
    for (int i = 0; i < left.arity(); i++) {
      if (!equal(left.argument(i), right.argument(i), depth - 1)) {
        return false;
      }
    }
    return true;
  }

  // Two nodes are merged, as in union-find, as soon as their comparison starts. That is safe, since
  // one difference anywhere makes the whole answer false.
  private static boolean deepEqual(Node<?> first, Node<?> second) {
    IdentityHashMap<Node<?>, Node<?>> merged = new IdentityHashMap<>();
    Deque<Term<?>> pending = new ArrayDeque<>(List.of(first, second));
    while (!pending.isEmpty()) {
      Term<?> a = pending.pop();
      Term<?> b = pending.pop();
      if (a instanceof Node<?> nodeA && b instanceof Node<?> nodeB) {
        Node<?> left = representative(merged, nodeA);
        Node<?> right = representative(merged, nodeB);
        if (same(left, right)) {
          continue;
        }
        if (!alike(left, right)) {
          return false;
        }
        merged.put(left, right);
        for (int i = 0; i < left.arity(); i++) {
          pending.push(right.argument(i));
          pending.push(left.argument(i));
        }
      } else if (!a.equals(b)) {
        return false;
      }
    }
    return true;
  }

  private static Node<?> representative(IdentityHashMap<Node<?>, Node<?>> merged, Node<?> node) {
    Node<?> root = node;
    for (Node<?> next = merged.get(root); next != null; next = merged.get(root)) {
      root = next;
    }
    if (!same(root, node)) {
      merged.put(node, root);
    }
    return root;
  }

  private static boolean alike(Node<?> left, Node<?> right) {
    return left.hashCode() == right.hashCode() && left.constructor().equals(right.constructor());
  }

  private static boolean same(Object a, Object b) {
    return a == b;
  }
}
