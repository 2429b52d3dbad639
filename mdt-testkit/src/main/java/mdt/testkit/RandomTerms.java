package mdt.testkit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.notation.Grammar;
import mdt.core.term.scope.Scopes;

/** Well-sorted terms, not necessarily well-typed, in the same sequence on every run. */
final class RandomTerms {
  private final Random random = new Random(1);
  private final Language language;
  private final Scopes scopes;
  private final List<Term<?>> names;
  private final List<Term<?>> labels;

  /**
   * For each inhabited sort, a constructor that leads to a finite term. It is used when the depth
   * runs out.
   */
  private final Map<Sort<?>, Constructor<?>> exits = new HashMap<>();

  RandomTerms(Language language) {
    this.language = language;
    this.scopes = language.scopes();
    Grammar grammar = language.grammar();
    this.names = grammar.words(Sort.NAME, "x1", "y'", "_z");
    this.labels = grammar.words(Sort.LABEL, "C1", "D'");
    int known;
    do {
      known = exits.size();
      constructors().forEach(constructor -> exits.putIfAbsent(constructor.sort(), constructor));
    } while (exits.size() > known);
  }

  /**
   * Returns the constructors that can build a term. A feature on its own may leave some sorts
   * empty, and so some constructors unusable.
   */
  List<Constructor<?>> constructors() {
    return language.signature().constructors().stream().filter(this::isUsable).toList();
  }

  /** Returns a term with this root, whose constructors are chosen freely down to the depth. */
  Term<?> next(Constructor<?> root, int depth) {
    List<Term<?>> arguments = new ArrayList<>();
    for (Sort<?> sort : root.parameters()) {
      arguments.add(sort.isLiteral() ? literal(sort) : next(choose(sort, depth), depth - 1));
    }
    return root.apply(arguments);
  }

  private boolean isUsable(Constructor<?> constructor) {
    return !scopes.isIndex(constructor.sort())
        && constructor.parameters().stream()
            .allMatch(sort -> sort.isLiteral() || exits.containsKey(sort));
  }

  private Constructor<?> choose(Sort<?> sort, int depth) {
    return depth > 0
        ? pick(language.constructors(sort).stream().filter(this::isUsable).toList())
        : Objects.requireNonNull(exits.get(sort));
  }

  private Term<?> literal(Sort<?> sort) {
    if (sort.equals(Sort.NAME)) {
      return pick(names);
    } else if (sort.equals(Sort.LABEL)) {
      return pick(labels);
    } else if (sort.equals(Sort.INTEGER)) {
      return Sort.INTEGER.literal(BigInteger.valueOf(random.nextInt(-20, 20)));
    } else if (sort.equals(Sort.TEXT)) {
      return Sort.TEXT.literal(pick(List.of("", "two words", "\"é\\\n")));
    }
    return Sort.TRUTH.literal(random.nextBoolean());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
