package mdt.api.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A cache on each node, where mdt keeps facts such as which variables are free in the node. A note
 * is not part of the term, and must be immutable. Features do not need this class.
 */
public final class Notes {
  private Notes() {}

  /** Returns the node's note, if it has one. */
  public static @Nullable Object of(Node<?> node) {
    return node.note;
  }

  /** Replaces the node's note. */
  public static void put(Node<?> node, Object note) {
    node.note = note;
  }
}
