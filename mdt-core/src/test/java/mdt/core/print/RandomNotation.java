package mdt.core.print;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mdt.api.Feature;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.notation.Grammar;
import mdt.testing.Inline;

/**
 * Features whose notations draw on the same few tokens and levels, so that they get in each other's
 * way.
 */
final class RandomNotation {
  private static final Sort<?> MAIN = Sort.named("Main");
  private static final Sort<?> SIDE = Sort.named("Side");
  private static final Sort<?> ITEMS = Sort.named("Items");
  private static final List<String> TOKENS =
      List.of(
          "-", "!", "+", "++", "*", "/", ".", "1", "|", ":", ",", "'", "if", "then", "else", "x",
          "C", "true");
  // a is Main, s Side, l Items, n a name and k an integer; each ? is a token.
  private static final List<String> SKETCHES =
      List.of(
          "a ? a",
          "a ? a",
          "a?a",
          "? a",
          "?a",
          "a ?",
          "a?",
          "a a",
          "a ? s",
          "a [s]",
          "a[a]",
          "[a]",
          "a??",
          "a?n",
          "a?k",
          "? a ? a",
          "if a then a",
          "if a then a else a",
          "? n ? a",
          "? a a",
          "? s a",
          "?a?",
          "(a ? a)",
          "(n : s)",
          "(s) a",
          "a(a)",
          "a ? a ? a",
          "?",
          "? k",
          "? t",
          "k",
          "s ? a",
          "l",
          "? l",
          "s");

  private final Random random;
  private final List<Constructor<?>> constructors = new ArrayList<>();
  private final List<Feature> features = new ArrayList<>();
  private final List<String> description = new ArrayList<>();

  RandomNotation(long seed) {
    random = new Random(seed);
    var empty = Sort.named("Items").constructor("none");
    var link = empty.sort().constructor("more", MAIN, ITEMS);
    String separator = pick(List.of(";", ",", "and"));
    Collections.addAll(constructors, empty, link);
    features.add(
        new Inline(
            "base",
            List.of(),
            base -> {
              base.sorts(MAIN, SIDE, ITEMS);
              base.syntax(ListNotation.list(empty, link, "{", "_", separator, "}"));
            }));
    add(MAIN, "n");
    add(SIDE, "c");
    for (int i = 3 + random.nextInt(6); i > 0; i--) {
      String sketch = pick(SKETCHES);
      boolean side = random.nextInt(5) == 0;
      add(
          side ? SIDE : MAIN,
          side && random.nextInt(4) > 0 ? sketch.replaceAll("\\ba\\b", "s") : sketch);
    }
  }

  Language compose() {
    return Language.compose(features);
  }

  private void add(Sort<?> sort, String sketch) {
    List<Sort<?>> holes = new ArrayList<>();
    Map<String, Sort<?>> sorts =
        Map.of(
            "a",
            MAIN,
            "s",
            SIDE,
            "l",
            ITEMS,
            "n",
            Sort.NAME,
            "k",
            Sort.INTEGER,
            "c",
            Sort.LABEL,
            "t",
            Sort.TRUTH);
    String template =
        Pattern.compile("\\b[aslnkct]\\b|\\?")
            .matcher(sketch)
            .replaceAll(
                piece -> {
                  if (piece.group().equals("?")) {
                    String token = pick(TOKENS);
                    return Character.isLetterOrDigit(token.charAt(0)) ? " " + token + " " : token;
                  }
                  holes.add(sorts.get(piece.group()));
                  return "_";
                })
            .strip();
    String name = "c" + constructors.size();
    Constructor<?> constructor =
        switch (holes.size()) {
          case 0 -> sort.constructor(name);
          case 1 -> sort.constructor(name, holes.get(0));
          case 2 -> sort.constructor(name, holes.get(0), holes.get(1));
          default -> sort.constructor(name, holes.get(0), holes.get(1), holes.get(2));
        };
    Notation plain = notation(template, holes.size() == 1 && template.equals("_"));
    Notation notation =
        holes.isEmpty() || random.nextInt(8) > 0
            ? plain
            : plain.operand(random.nextInt(holes.size()), pick(List.of(0, 60, 100)));
    constructors.add(constructor);
    features.add(
        new Inline(
            (char) ('a' + random.nextInt(26)) + name,
            List.of(),
            own -> own.syntax(constructor, notation)));
    description.add(
        "%s \"%s\" %s %d %s"
            .formatted(
                constructor,
                template,
                notation.fixity(),
                notation.level(),
                IntStream.range(0, holes.size())
                    .mapToObj(i -> notation.operandLevel(i).orElse(null))
                    .toList()));
  }

  private Notation notation(String template, boolean bare) {
    int level = pick(List.of(10, 60, 60, 90, 95));
    if (bare || random.nextInt(12) == 0 || !(template.startsWith("_") || template.endsWith("_"))) {
      return Notation.atom(template);
    }
    return template.startsWith("_")
        ? pick(
            List.of(
                Notation.left(level, template),
                Notation.right(level, template),
                Notation.nonAssociative(level, template)))
        : pick(List.of(Notation.prefix(level, template), Notation.binder(template)));
  }

  Term<?> term(Grammar grammar, int depth) {
    return term(grammar, random.nextInt(4) == 0 ? SIDE : MAIN, depth);
  }

  private Term<?> term(Grammar grammar, Sort<?> sort, int depth) {
    if (sort.equals(Sort.INTEGER)) {
      return Sort.INTEGER.literal(BigInteger.valueOf(random.nextInt(-2, 3)));
    }
    if (sort.isLiteral()) {
      return sort.equals(Sort.TRUTH)
          ? Sort.TRUTH.literal(random.nextBoolean())
          : pick(grammar.words(sort, "x", "C", "y'"));
    }
    List<Constructor<?>> own =
        constructors.stream().filter(one -> one.sort().equals(sort)).toList();
    Constructor<?> chosen = depth <= 0 ? own.get(0) : pick(own);
    return chosen.apply(
        chosen.parameters().stream().<Term<?>>map(part -> term(grammar, part, depth - 1)).toList());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Override
  public String toString() {
    return String.join("\n", description);
  }
}
