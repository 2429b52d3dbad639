package mdt.api.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Where mdt keeps what it has worked out about a node, such as which variables are free in it. A
 * note is no part of the term, and must be immutable. Features have no use for this.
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
