package mdt.core.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import mdt.core.compose.Language;
import mdt.core.file.Texts;

/** Random languages whose step rules overlap, and random programs for them. */
public final class OverlappingRules {
  private static final String SYNTAX =
      """
      feature overlapping
      needs ints
      syntax
        e ::= box e    @prefix
            | {a, b}   @name race
      judgment a has b   @out b

      --- First
      (a + b) has a

      --- Second
      (a + b) has b

      """;

  /** The congruence for {@code box}. */
  public static final String INSIDE = "e → e'\n--- Inside\nbox e → box e'";

  /** A run that stayed inside a congruence would skip each of these rules, or take it too late. */
  private static final List<String> RULES =
      List.of(
          "--- Peek\nbox (n + b) → b",
          "--- Deep\nbox ((n + a) + b) → a",
          "value v\n--- Open\nbox v → v",
          "--- Twins\n{a, a} → a",
          "a has v    value v\n--- Either\n{a, b} → v + b",
          "a has v    value v    b → b'\n--- Guarded\n{a, b} → {a, b'}",
          "b → b'\n--- Right\n{a, b} → {a, b'}",
          "a → a'\n--- Left\n{a, b} → {a', b}",
          INSIDE);

  private OverlappingRules() {}

  /** Returns a language with most of the rules, in any order. */
  public static Language language(Random random) {
    List<String> rules = new ArrayList<>(RULES);
    Collections.shuffle(rules, random);
    return language(rules.subList(random.nextInt(5), rules.size()));
  }

  public static Language language(List<String> rules) {
    return Texts.compose(SYNTAX + String.join("\n\n", rules) + "\n");
  }

  public static String text(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 -> Integer.toString(random.nextInt(2));
      case 1, 2, 3 -> "(" + text(random, depth - 1) + " + " + text(random, depth - 1) + ")";
      case 4 -> "(box " + text(random, depth - 1) + ")";
      default -> "{" + text(random, depth - 1) + ", " + text(random, depth - 1) + "}";
    };
  }
}
