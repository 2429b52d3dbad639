package mdt.core.search.generate;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import mdt.api.rule.Relation;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Term;

/** How often each rule was in a finished derivation, and directly under which rules. */
public final class Coverage {
  private static final int CALLS_KEPT = 12;

  private final long[] counts;
  private final LiteralPool literals;

  /** For each primitive, the operands and the result of its first calls, by their results. */
  private final Map<Relation, Map<Term<?>, List<Term<?>>>> calls = new LinkedHashMap<>();

  private final BitSet pairs = new BitSet();

  /** The first primitive that threw on the way. */
  public Optional<PrimitiveFault> thrown = Optional.empty();

  public Coverage(SearchSpace space) {
    literals = space.literals;
    counts = new long[space.language.rules().size()];
  }

  /** Records a rule that derived a premise of the parent or, with no parent, a hypothesis. */
  void add(int parent, int rule) {
    counts[rule]++;
    pairs.set(pair(parent, rule));
  }

  void add(PrimitiveFault call) {
    thrown = Optional.of(thrown.orElse(call));
  }

  void add(Relation primitive, List<Term<?>> operands, Literal<?> result) {
    Map<Term<?>, List<Term<?>>> own = calls.getOrDefault(primitive, Map.of());
    if (own.size() < CALLS_KEPT && !own.containsKey(result) && literals.isWorthTrying(result)) {
      Stream<Term<?>> all = Stream.concat(operands.stream(), Stream.of(result));
      calls
          .computeIfAbsent(primitive, unused -> new LinkedHashMap<>())
          .put(result, all.filter(one -> literals.isWorthTrying((Literal<?>) one)).toList());
    }
  }

  /** Returns the literals of each call of some primitive. */
  List<List<Term<?>>> calls(SplittableRandom random) {
    return calls.isEmpty()
        ? List.of()
        : List.copyOf(Iterables.get(calls.values(), random.nextInt(calls.size())).values());
  }

  public void addAll(Coverage other) {
    other.calls.forEach(
        (primitive, own) ->
            calls.computeIfAbsent(primitive, unused -> new LinkedHashMap<>()).putAll(own));
    other.thrown.ifPresent(this::add);
    Arrays.setAll(counts, rule -> counts[rule] + other.counts[rule]);
    pairs.or(other.pairs);
  }

  boolean has(int parent, int rule) {
    return pairs.get(pair(parent, rule));
  }

  public long count(int rule) {
    return counts[rule];
  }

  private int pair(int parent, int rule) {
    return (parent - HornClause.NO_RULE) * counts.length + rule;
  }
}
