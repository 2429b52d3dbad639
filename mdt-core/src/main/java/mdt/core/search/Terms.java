package mdt.core.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Label;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;

/** The ground terms of a language's sorts, whatever the rules say of them. */
final class Terms {
  // Few names, so that they collide: shadowing hides many bugs.
  private static final Map<Sort<?>, List<Term<?>>> LITERALS =
      Map.of(
          Sort.NAME, literals(Sort.NAME, Stream.of("x", "y", "z").map(Name::new)),
          Sort.LABEL, literals(Sort.LABEL, Stream.of("A", "B", "C").map(Label::new)),
          Sort.INTEGER, literals(Sort.INTEGER, Stream.of(0, 1, 2, -1, 7).map(BigInteger::valueOf)),
          Sort.TEXT, literals(Sort.TEXT, Stream.of("", "a", "b \"c\"")),
          Sort.TRUTH, literals(Sort.TRUTH, Stream.of(false, true)));

  private final Language language;
  private final Map<Sort<?>, List<Term<?>>> simplest = new HashMap<>(LITERALS);
  private final Map<Constructor<?>, Integer> heights = new HashMap<>();

  Terms(Language language) {
    this.language = language;
    for (int height = 0, known = -1; known < heights.size(); height++) {
      known = heights.size();
      Set<Sort<?>> inhabited = Set.copyOf(simplest.keySet());
      for (Constructor<?> constructor : language.signature().constructors()) {
        if (!heights.containsKey(constructor) && inhabited.containsAll(constructor.parameters())) {
          heights.put(constructor, height);
          List<Term<?>> arguments = new ArrayList<>();
          constructor.parameters().forEach(sort -> arguments.add(simplest(sort).get(0)));
          simplest
              .computeIfAbsent(constructor.sort(), unused -> new ArrayList<>())
              .add(constructor.apply(arguments));
        }
      }
    }
  }

  private static <S> List<Term<?>> literals(Sort<S> sort, Stream<S> values) {
    return values.<Term<?>>map(sort::literal).toList();
  }

  /** Returns a few literals, or a lowest term for each constructor, the lowest first. */
  List<Term<?>> simplest(Sort<?> sort) {
    return simplest.getOrDefault(sort, List.of());
  }

  /** Returns a term of about the given height, unless the sort has no terms. */
  Optional<Term<?>> random(Sort<?> sort, int height, SplittableRandom random) {
    List<Term<?>> simple = simplest(sort);
    if (simple.isEmpty()) {
      return Optional.empty();
    }
    if (sort.isLiteral()) {
      int index = random.nextInt(simple.size());
      boolean named = sort.equals(Sort.NAME) || sort.equals(Sort.LABEL);
      return Optional.of(simple.get(named && random.nextBoolean() ? 0 : index));
    }
    int lowest = height(((Node<?>) simple.get(0)).constructor());
    List<Constructor<?>> fitting = new ArrayList<>(language.constructors(sort));
    fitting.removeIf(constructor -> height(constructor) > Math.max(height, lowest));
    Constructor<?> chosen = fitting.get(random.nextInt(fitting.size()));
    List<Term<?>> arguments = new ArrayList<>();
    for (Sort<?> parameter : chosen.parameters()) {
      arguments.add(random(parameter, Math.min(height, 4) - 1, random).orElseThrow());
    }
    return Optional.of(chosen.apply(arguments));
  }

  /** Counts the nodes of a small term's tree. */
  static long size(Term<?> term) {
    return term instanceof Node<?> node
        ? 1 + node.arguments().stream().mapToLong(Terms::size).sum()
        : 1;
  }

  private int height(Constructor<?> constructor) {
    return heights.getOrDefault(constructor, Integer.MAX_VALUE);
  }
}
