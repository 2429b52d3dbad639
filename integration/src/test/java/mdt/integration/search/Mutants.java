package mdt.integration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes small random changes to the rules of a feature file. Many of them do not compose. */
final class Mutants {
  private static final Pattern BAR = Pattern.compile("(?m)^-{3,} .*$");
  private static final Pattern METAVARIABLE = Pattern.compile("\\b[A-Zabelv][0-9]?\\b'?");
  private static final List<String> TYPES = List.of("Top", "S", "T", "(S -> T)");

  private final Random random;

  Mutants(long seed) {
    this.random = new Random(seed);
  }

  /** Returns the file with one rule changed or dropped, and without its examples. */
  String of(String file) {
    List<String> paragraphs = new ArrayList<>(Arrays.asList(file.split("\n\n", -1)));
    paragraphs.removeIf(paragraph -> paragraph.startsWith("example"));
    String rule = any(paragraphs.stream().filter(one -> BAR.matcher(one).find()).toList());
    paragraphs.set(paragraphs.indexOf(rule), changed(rule));
    return String.join("\n\n", paragraphs) + "\n";
  }

  private String changed(String rule) {
    MatchResult bar = BAR.matcher(rule).results().findFirst().orElseThrow();
    List<String> premises =
        new ArrayList<>(
            Arrays.asList(rule.substring(0, bar.start()).strip().split("\n| {2,}", -1)));
    List<MatchResult> letters = METAVARIABLE.matcher(rule).results().toList();
    int kind = letters.isEmpty() ? 0 : random.nextInt(6);
    if (kind == 0) {
      return "";
    }
    if (kind <= 2) {
      String premise = any(premises);
      premises.remove(premise);
      if (kind == 2) {
        premises.add(premise.replaceAll("^(\\S+) <: (\\S+)$", "$2 <: $1"));
      }
      return (String.join("    ", premises) + "\n" + rule.substring(bar.start())).strip();
    }
    MatchResult letter = any(letters);
    String other =
        kind == 3 && "STU".contains(letter.group().substring(0, 1))
            ? any(TYPES)
            : any(letters).group();
    return rule.substring(0, letter.start()) + other + rule.substring(letter.end());
  }

  <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
