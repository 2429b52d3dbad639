package mdt.core.search;

import java.util.HashMap;
import java.util.Map;
import mdt.api.rule.Rule;
import org.jspecify.annotations.Nullable;

/** How often each rule was in a finished derivation, and directly under which rules. */
final class Coverage {
  /** A rule, applied to derive a premise of its parent or else a goal of the search itself. */
  record Use(@Nullable Rule parent, Rule rule) {}

  private final Map<Use, Long> uses = new HashMap<>();

  void add(Use use) {
    uses.merge(use, 1L, Long::sum);
  }

  void addAll(Coverage other) {
    other.uses.forEach((use, count) -> uses.merge(use, count, Long::sum));
  }

  boolean has(Use use) {
    return uses.containsKey(use);
  }

  long count(Rule rule) {
    return uses.entrySet().stream()
        .filter(entry -> entry.getKey().rule().equals(rule))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
