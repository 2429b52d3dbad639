package mdt.core.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** How often each rule was in a finished derivation, and directly under which rules. */
final class Coverage {
  private final long[] counts;
  private final BitSet pairs = new BitSet();

  /** The first primitive that threw on the way. */
  Optional<Thrown> thrown = Optional.empty();

  Coverage(Space space) {
    counts = new long[space.language.rules().size()];
  }

  /** Records a rule that derived a premise of the parent or, with no parent, a hypothesis. */
  void add(int parent, int rule) {
    counts[rule]++;
    pairs.set(pair(parent, rule));
  }

  void add(Thrown call) {
    thrown = Optional.of(thrown.orElse(call));
  }

  void addAll(Coverage other) {
    other.thrown.ifPresent(this::add);
    Arrays.setAll(counts, rule -> counts[rule] + other.counts[rule]);
    pairs.or(other.pairs);
  }

  boolean has(int parent, int rule) {
    return pairs.get(pair(parent, rule));
  }

  long count(int rule) {
    return counts[rule];
  }

  private int pair(int parent, int rule) {
    return (parent - Move.NO_RULE) * counts.length + rule;
  }
}
