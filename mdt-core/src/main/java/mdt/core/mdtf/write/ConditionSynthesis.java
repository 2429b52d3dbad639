package mdt.core.mdtf.write;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Label;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Operator;

/**
 * Guesses the {@code where} condition of a primitive that is written in Java, since a file cannot
 * hold Java code. It tries small expressions, and takes the first that agrees with the code on
 * every sample.
 */
final class ConditionSynthesis {
  private static final int SMALL = 12;
  private static final int CONSTANTS = 2;

  /** An expression, and how to compute it from the primitive's arguments. */
  private record Guess(String text, Sort<?> sort, Function<List<Term<?>>, Term<?>> value) {}

  private ConditionSynthesis() {}

  /** Returns the condition, given a metavariable for each argument and then one for the result. */
  static Optional<String> of(Primitive primitive, List<Var<?>> metavariables) {
    List<Var<?>> arguments = metavariables.subList(0, metavariables.size() - 1);
    Var<?> result = Iterables.getLast(metavariables);
    List<List<Term<?>>> samples =
        Lists.cartesianProduct(
            arguments.stream().map(metavariable -> samples(metavariable.sort())).toList());
    return guesses(arguments).stream()
        .filter(guess -> guess.sort().equals(result.sort()))
        .filter(guess -> samples.stream().allMatch(sample -> agree(primitive, guess, sample)))
        .findFirst()
        .map(guess -> (result.sort().equals(Sort.TRUTH) ? "" : result + " = ") + guess.text());
  }

  private static boolean agree(Primitive primitive, Guess guess, List<Term<?>> sample) {
    try {
      return primitive.apply(sample).equals(guess.value().apply(sample));
    } catch (RuntimeException partial) {
      return false;
    }
  }

  private static List<Guess> guesses(List<Var<?>> arguments) {
    List<Guess> leaves = new ArrayList<>();
    for (Var<?> argument : arguments) {
      int index = leaves.size();
      leaves.add(new Guess(argument.name(), argument.sort(), sample -> sample.get(index)));
    }
    for (int i = 0; i <= CONSTANTS; i++) {
      Term<?> constant = Sort.INTEGER.literal(BigInteger.valueOf(i));
      leaves.add(new Guess(Integer.toString(i), Sort.INTEGER, sample -> constant));
    }
    List<Guess> guesses = new ArrayList<>();
    for (List<Guess> pair : Lists.cartesianProduct(leaves, leaves)) {
      Guess left = pair.get(0);
      Guess right = pair.get(1);
      if (!left.sort().equals(right.sort())) {
        continue;
      }
      addTests(
          guesses,
          left.text() + " = " + right.text(),
          left.text() + " ≠ " + right.text(),
          sample -> left.value().apply(sample).equals(right.value().apply(sample)));
      for (Operator operator : Operator.values()) {
        Function<List<Term<?>>, Term<?>> value =
            sample ->
                operator.primitive.apply(
                    List.of(left.value().apply(sample), right.value().apply(sample)));
        String text = left.text() + " " + operator.symbol + " " + right.text();
        List<Sort<?>> sorts = operator.primitive.sorts();
        if (sorts.get(0).equals(left.sort()) && sorts.get(2).equals(Sort.TRUTH)) {
          addTests(
              guesses,
              text,
              left.text() + " ≥ " + right.text(),
              sample -> Sort.TRUTH.valueOf(value.apply(sample)));
        } else if (sorts.get(0).equals(left.sort())) {
          guesses.add(new Guess(text, left.sort(), value));
        }
      }
    }
    return guesses;
  }

  private static void addTests(
      List<Guess> guesses, String test, String opposite, Predicate<List<Term<?>>> holds) {
    guesses.add(new Guess(test, Sort.TRUTH, sample -> Sort.TRUTH.literal(holds.test(sample))));
    guesses.add(new Guess(opposite, Sort.TRUTH, sample -> Sort.TRUTH.literal(!holds.test(sample))));
  }

  private static List<Term<?>> samples(Sort<?> sort) {
    if (sort.equals(Sort.INTEGER)) {
      // Code that computes in an int or a long differs only for numbers beyond that range.
      Stream<BigInteger> large =
          IntStream.of(7, 8, 16, 31, 32, 63, 64, 200)
              .mapToObj(BigInteger.ONE::shiftLeft)
              .flatMap(power -> Stream.of(power, power.negate(), power.subtract(BigInteger.ONE)));
      return Stream.concat(
              IntStream.rangeClosed(-SMALL, SMALL).mapToObj(BigInteger::valueOf), large)
          .<Term<?>>map(Sort.INTEGER::literal)
          .toList();
    }
    if (sort.equals(Sort.TRUTH)) {
      return List.of(Sort.TRUTH.literal(true), Sort.TRUTH.literal(false));
    }
    return Stream.of("a", "b", "A", "ab", "ba", "é", "x1", "x10", "x2", " a ", "")
        .<Term<?>>map(
            text ->
                sort.equals(Sort.TEXT)
                    ? Sort.TEXT.literal(text)
                    : sort.equals(Sort.NAME)
                        ? Sort.NAME.literal(new Name("x" + text))
                        : Sort.LABEL.literal(new Label("C" + text)))
        .toList();
  }
}
