package mdt.core.search.generate;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.notation.Grammar;
import mdt.core.rule.Mentions;

/**
 * The literals that random tries use besides the simplest. A try draws on one <em>family</em>: the
 * literals of one rule, those of one call of a primitive, or a wider range once the search has gone
 * on for a while.
 */
public final class LiteralPool {
  private static final int LARGEST_INTEGER = 1_000;
  private static final int LONGEST_TEXT = 20;
  private static final int TRIES_BEFORE_WIDENING = 64;

  private final Grammar grammar;
  private final List<List<Term<?>>> ofRules = new ArrayList<>();
  private final List<List<Term<?>>> widening = new ArrayList<>();
  private final Map<Term<?>, Boolean> spellable = new ConcurrentHashMap<>();

  LiteralPool(Language language) {
    this.grammar = language.grammar();
    for (Rule rule : language.rules()) {
      List<Term<?>> own =
          Mentions.subterms(rule)
              .filter(part -> part instanceof Literal && !part.isBoundName())
              .filter(part -> !part.sort().equals(Sort.TRUTH) && isSpellable(part))
              .flatMap(LiteralPool::withNeighbours)
              .distinct()
              .toList();
      if (!own.isEmpty() && !ofRules.contains(own)) {
        ofRules.add(own);
      }
    }
    List<Term<?>> names = grammar.words(Sort.NAME, "x", "y", "z", "w", "u", "v", "p", "q");
    List<Term<?>> labels = grammar.words(Sort.LABEL, "A", "B", "C", "D", "E", "F", "G", "H");
    List<List<Integer>> integers =
        List.of(List.of(3, 4, -2), List.of(5, 6, 8, 9, 10, -7), List.of(16, 100, 255, 256, -100));
    for (int i = 0; i < integers.size(); i++) {
      List<Term<?>> family = new ArrayList<>(names.subList(0, 4 + 2 * i));
      family.addAll(labels.subList(0, 4 + 2 * i));
      integers.get(i).forEach(n -> family.add(Sort.INTEGER.literal(BigInteger.valueOf(n))));
      widening.add(family);
    }
  }

  /** Adds an integer's neighbours, since a rule that compares with it may be off by one. */
  private static Stream<Term<?>> withNeighbours(Term<?> literal) {
    if (!literal.sort().equals(Sort.INTEGER)) {
      return Stream.of(literal);
    }
    BigInteger n = Sort.INTEGER.valueOf(literal);
    return Stream.of(n, n.add(BigInteger.ONE), n.subtract(BigInteger.ONE))
        .map(Sort.INTEGER::literal);
  }

  /** Tells whether a primitive's result is small, and could be in a program. */
  boolean isWorthTrying(Literal<?> result) {
    return result.value() instanceof BigInteger number
        ? number.abs().compareTo(BigInteger.valueOf(LARGEST_INTEGER)) <= 0
        : !result.sort().equals(Sort.TRUTH)
            && result.toString().length() <= LONGEST_TEXT
            && isSpellable(result);
  }

  /**
   * Tells whether a program could contain a literal. A rule may rely on a name that none can spell
   * being fresh, so such a name is never tried.
   */
  private boolean isSpellable(Term<?> literal) {
    return (!literal.sort().equals(Sort.NAME) && !literal.sort().equals(Sort.LABEL))
        || spellable.computeIfAbsent(
            literal, unused -> grammar.words(literal.sort(), literal.toString()).contains(literal));
  }

  /**
   * Returns the family for the next try. It is often empty, since a try with few literals is
   * likelier to repeat a name, and so to find a bug in shadowing.
   */
  public List<Term<?>> family(long tries, Coverage seen, SplittableRandom random) {
    int widened = LongMath.log2(1 + tries / TRIES_BEFORE_WIDENING, RoundingMode.DOWN);
    List<List<Term<?>>> families =
        switch (random.nextInt(8)) {
          case 0 -> widening.subList(0, Math.min(widening.size(), widened));
          case 1 -> ofRules;
          case 2, 3 -> seen.calls(random);
          default -> List.of();
        };
    return families.isEmpty() ? List.of() : families.get(random.nextInt(families.size()));
  }
}
