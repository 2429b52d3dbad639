package mdt.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.search.Finding;
import mdt.core.search.Tester;
import mdt.example.stlc.Bugs;
import mdt.example.stlc.StlcLists;

/** Times the search for each bug of the stlc+lists calculus, shrinking and reporting included. */
public final class BugSearch {
  private static final int SEEDS = 50;
  private static final int WARM_UP_SEEDS = 10;

  private BugSearch() {}

  /** Prints, for each bug, its number, the mean milliseconds, and how many seeds missed it. */
  public static void main(String[] args) {
    List<Language> faulty = new ArrayList<>();
    for (List<Rule> changes : Bugs.all()) {
      Language language = Language.compose(List.of(new StlcLists()));
      for (Rule change : changes) {
        language = language.withRule(change);
      }
      faulty.add(language);
    }
    faulty.forEach(language -> misses(Tester.of(language), SEEDS, WARM_UP_SEEDS));
    for (int i = 0; i < faulty.size(); i++) {
      Tester tester = Tester.of(faulty.get(i));
      long start = System.nanoTime();
      long missed = misses(tester, 0, SEEDS);
      System.out.printf(
          Locale.ROOT, "%d\t%.3f\t%d%n", i + 1, (System.nanoTime() - start) / 1e6 / SEEDS, missed);
    }
  }

  private static long misses(Tester tester, int firstSeed, int seeds) {
    return IntStream.range(firstSeed, firstSeed + seeds)
        .filter(
            seed ->
                tester.test(seed, Duration.ofSeconds(10), fraction -> {}).findings().stream()
                    .noneMatch(
                        finding -> finding.failed() && finding.kind() == Finding.Kind.STATED))
        .count();
  }
}
