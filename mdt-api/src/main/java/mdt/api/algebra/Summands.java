package mdt.api.algebra;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Case analysis on a coproduct, whose summands are told apart by their constructors or rules. */
final class Summands {
  private Summands() {}

  static <S, K, V> Function<K, V> chooser(Map<S, V> summands, Function<S, Set<K>> members) {
    Map<K, V> table = new HashMap<>();
    summands.forEach(
        (summand, value) -> {
          for (K member : members.apply(summand)) {
            if (table.put(member, value) != null) {
              throw new IllegalArgumentException("two summands have " + member);
            }
          }
        });
    return member ->
        Optional.ofNullable(table.get(member))
            .orElseThrow(() -> new IllegalArgumentException("no summand has " + member));
  }
}
