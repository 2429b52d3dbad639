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
import mdt.core.term.Subterms;

/**
 * The literals that tries draw on besides the simplest. They come in families, whose members a try
 * uses together: those of a rule, those of a primitive's call, and those that come with time.
 */
public final class LiteralPool {
  private static final int LARGEST_MADE = 1_000;
  private static final int LONGEST_MADE = 20;
  private static final int TRIES_BEFORE_WIDENING = 64;

  private final Grammar grammar;
  private final List<List<Term<?>>> written = new ArrayList<>();
  private final List<List<Term<?>>> later = new ArrayList<>();
  private final Map<Term<?>, Boolean> writable = new ConcurrentHashMap<>();

  LiteralPool(Language language) {
    this.grammar = language.grammar();
    for (Rule rule : language.rules()) {
      List<Term<?>> own =
          Mentions.atoms(rule).stream()
              .flatMap(atom -> atom.arguments().stream())
              .flatMap(Subterms::of)
              .filter(
                  part ->
                      part instanceof Literal
                          && !part.isBoundName()
                          && !part.sort().equals(Sort.TRUTH)
                          && isWritable(part))
              .flatMap(LiteralPool::withNeighbours)
              .distinct()
              .toList();
      if (!own.isEmpty() && !written.contains(own)) {
        written.add(own);
      }
    }
    List<Term<?>> names = grammar.words(Sort.NAME, "x", "y", "z", "w", "u", "v", "p", "q");
    List<Term<?>> labels = grammar.words(Sort.LABEL, "A", "B", "C", "D", "E", "F", "G", "H");
    List<List<Integer>> integers =
        List.of(List.of(3, 4, -2), List.of(5, 6, 8, 9, 10, -7), List.of(16, 100, 255, 256, -100));
    for (int i = 0; i < integers.size(); i++) {
      List<Term<?>> family = new ArrayList<>(names.subList(0, 4 + 2 * i));
      family.addAll(labels.subList(0, 4 + 2 * i));
      integers
          .get(i)
          .forEach(number -> family.add(Sort.INTEGER.literal(BigInteger.valueOf(number))));
      later.add(family);
    }
  }

  /** A rule that compares with a number may be wrong on either side of it. */
  private static Stream<Term<?>> withNeighbours(Term<?> literal) {
    return !literal.sort().equals(Sort.INTEGER)
        ? Stream.of(literal)
        : Stream.of(0, 1, -1)
            .map(
                step ->
                    Sort.INTEGER.literal(
                        Sort.INTEGER.valueOf(literal).add(BigInteger.valueOf(step))));
  }

  /** Tells whether a primitive's result is small, and could be in a program. */
  boolean isWorthTrying(Literal<?> made) {
    return made.value() instanceof BigInteger number
        ? number.abs().compareTo(BigInteger.valueOf(LARGEST_MADE)) <= 0
        : !made.sort().equals(Sort.TRUTH)
            && made.toString().length() <= LONGEST_MADE
            && isWritable(made);
  }

  /** A name that no program can spell may be just what makes it fresh. */
  private boolean isWritable(Term<?> literal) {
    return (!literal.sort().equals(Sort.NAME) && !literal.sort().equals(Sort.LABEL))
        || writable.computeIfAbsent(
            literal, unused -> grammar.words(literal.sort(), literal.toString()).contains(literal));
  }

  /**
   * Returns the family for a trial's next try. Mostly it is empty, since few literals collide more
   * often.
   */
  public List<Term<?>> family(long tries, Coverage seen, SplittableRandom random) {
    List<List<Term<?>>> families =
        switch (random.nextInt(8)) {
          case 0 ->
              later.subList(
                  0,
                  Math.min(
                      later.size(),
                      LongMath.log2(1 + tries / TRIES_BEFORE_WIDENING, RoundingMode.DOWN)));
          case 1 -> written;
          case 2, 3 -> seen.calls(random);
          default -> List.of();
        };
    return families.isEmpty() ? List.of() : families.get(random.nextInt(families.size()));
  }
}
