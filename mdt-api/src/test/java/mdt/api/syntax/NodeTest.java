package mdt.api.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NodeTest {
  private static final Sort<Object> TREE = Sort.named("Tree");
  private static final Constructor0<Object> LEAF = TREE.constructor("leaf");
  private static final Constructor2<Object, Object, Object> FORK =
      TREE.constructor("fork", TREE, TREE);

  @Test
  void hashesAlongADeepTermDoNotRepeat() {
    Set<Integer> hashes = new HashSet<>();
    Term<Object> term = LEAF.of();
    for (int i = 0; i < 300_000; i++) {
      term = FORK.of(term, LEAF.of());
      hashes.add(term.hashCode());
    }
    assertEquals(300_000, hashes.size());
  }

  @Test
  void equalityVisitsASharedNodeOnce() {
    Term<Object> left = LEAF.of();
    Term<Object> right = LEAF.of();
    for (int i = 0; i < 60; i++) {
      left = FORK.of(left, left);
      right = FORK.of(right, right);
    }
    assertTrue(left.equals(right));
  }
}
