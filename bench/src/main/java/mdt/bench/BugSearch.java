package mdt.bench;

import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.search.Counterexample;
import mdt.core.search.Finding;
import mdt.core.search.TestReport;
import mdt.core.search.Tester;
import mdt.example.stlc.Bugs;
import mdt.example.stlc.StlcLists;

/** Times the search for each bug of a calculus, shrinking and reporting included. */
public final class BugSearch {
  private static final int SEEDS = 50;
  private static final Duration WARM_UP = Duration.ofSeconds(10);

  private BugSearch() {}

  /**
   * Prints, for each bug, its number, the mean milliseconds, how many seeds missed it, and the
   * characters of the longest counterexample. Given {@code poly}, the calculus is {@link Poly}, and
   * otherwise stlc+lists.
   */
  public static void main(String[] args) {
    List<Language> faulty = new ArrayList<>();
    for (List<Rule> changes : Bugs.all()) {
      Language language = Language.compose(List.of(new StlcLists()));
      for (Rule change : changes) {
        language = language.withRule(change);
      }
      faulty.add(
          List.of(args).contains("poly")
              ? Language.compose(List.of(new Poly(faulty.size() + 1)))
              : language);
    }
    List<Tester> testers = faulty.stream().map(Tester::of).toList();
    Stopwatch warming = Stopwatch.createStarted();
    for (int seed = SEEDS; warming.elapsed().compareTo(WARM_UP) < 0; seed++) {
      for (Tester tester : testers) {
        counterexample(tester, seed);
      }
    }
    for (int i = 0; i < faulty.size(); i++) {
      Tester tester = testers.get(i);
      long start = System.nanoTime();
      List<String> found =
          IntStream.range(0, SEEDS)
              .boxed()
              .flatMap(seed -> counterexample(tester, seed).stream())
              .toList();
      System.out.printf(
          Locale.ROOT,
          "%d\t%.3f\t%d\t%d%n",
          i + 1,
          (System.nanoTime() - start) / 1e6 / SEEDS,
          SEEDS - found.size(),
          found.stream().mapToInt(String::length).max().orElse(0));
    }
  }

  private static Optional<String> counterexample(Tester tester, int seed) {
    return longestProgram(tester.test(seed, Duration.ofSeconds(10), fraction -> {}));
  }

  /** Returns the longest program that refutes a stated theorem. */
  static Optional<String> longestProgram(TestReport report) {
    return report.findings().stream()
        .filter(finding -> finding.kind() == Finding.Kind.STATED)
        .flatMap(finding -> finding.counterexample().flatMap(Counterexample::program).stream())
        .map(Counterexample.Program::text)
        .max(Comparator.comparingInt(String::length));
  }
}
