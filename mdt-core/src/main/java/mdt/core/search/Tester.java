package mdt.core.search;

import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import mdt.api.define.Programs;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.limit.DeepStack;

/**
 * Tests every statement of a language, that its steps are deterministic, that its algebra agrees
 * with its rules, and that what it prints parses back. It is immutable and safe to share.
 *
 * <p>The search goes in rounds, each statement with its own random stream and steered only by the
 * rounds before. So a seed gives the same counterexamples on any number of cores.
 */
public final class Tester {
  private static final int LONGEST_ROUND = 100;
  private static final int ROUND_WORTH_SHARING = 8;
  private static final int TRIES_AFTER_FAILURE = 20_000;

  private final Space space;
  private final List<Property> properties = new ArrayList<>();

  private Tester(Language language) {
    space = new Space(language);
    for (Obligation obligation : language.obligations()) {
      Finding.Kind kind = obligation.isWaived() ? Finding.Kind.WAIVED : Finding.Kind.STATED;
      properties.addAll(TheoremProperties.of(space, obligation.theorem(), kind));
    }
    for (Programs programs : language.programs()) {
      properties.addAll(new ProgramProperties(space, programs).all());
    }
  }

  /** Returns a tester of the language. */
  public static Tester of(Language language) {
    return new Tester(language);
  }

  /**
   * Makes up to this many random tries at each clause, however long they take, and works about as
   * hard on its instances in order of size.
   */
  public TestReport test(long seed, long tries) {
    return DeepStack.call(() -> search(seed, tries, () -> false, () -> {}));
  }

  /** Searches for up to this long, reporting now and then the fraction of it that has passed. */
  public TestReport test(long seed, Duration limit, DoubleConsumer progress) {
    long start = System.nanoTime();
    double nanos = Math.max(1, limit.getSeconds() * 1e9 + limit.getNano());
    return DeepStack.call(
        () ->
            search(
                seed,
                Long.MAX_VALUE,
                () -> System.nanoTime() - start >= nanos,
                () -> progress.accept(Math.min(1, (System.nanoTime() - start) / nanos))));
  }

  private TestReport search(long seed, long tries, BooleanSupplier timeIsUp, Runnable afterRound) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Trial> trials = new ArrayList<>();
    for (Property property : properties) {
      trials.add(new Trial(space, property, random.split(), any -> true, timeIsUp).bySize());
      trials.add(new Trial(space, property, random.split(), any -> true, timeIsUp));
    }
    long limit = tries;
    for (long made = 0; made < limit && !timeIsUp.getAsBoolean(); ) {
      List<Failure> failures = trials.stream().flatMap(trial -> trial.failure.stream()).toList();
      List<Failure> faults =
          failures.stream().filter(one -> one.property().kind() != Finding.Kind.WAIVED).toList();
      List<Trial> open =
          trials.stream().filter(trial -> goesOn(trial.property, failures, faults)).toList();
      if (open.isEmpty()) {
        break;
      }

      // Rounds start short, so that a shallow bug is reported at once.
      int round = (int) Math.min(limit - made, Math.min(LONGEST_ROUND, 1 + made / 2));
      play(open, round, Steering.after(coverage(trials), faults, null));
      made += round;
      limit = faults.isEmpty() ? limit : Math.min(limit, made + TRIES_AFTER_FAILURE);
      afterRound.run();
    }
    return report(seed, trials);
  }

  private static void play(List<Trial> open, int tries, Steering steering) {
    AtomicInteger taken = new AtomicInteger();
    DeepStack.together(
        tries < ROUND_WORTH_SHARING
            ? 1
            : Math.min(open.size(), Runtime.getRuntime().availableProcessors()),
        () -> {
          for (int i = taken.getAndIncrement(); i < open.size(); i = taken.getAndIncrement()) {
            Trial trial = open.get(i);
            // These cost the most, so they hold back while a shallow bug may yet end the search.
            boolean later = trial.property.kind() == Finding.Kind.BUILT_IN && tries < LONGEST_ROUND;
            trial.run(later ? tries / 2 : tries, steering);
          }
        });
  }

  /** After a fault, all that is left to do is to show a false statement by a whole program. */
  private static boolean goesOn(Property property, List<Failure> failures, List<Failure> faults) {
    if (faults.isEmpty()) {
      return failures.stream()
          .noneMatch(
              one ->
                  one.property().name().equals(property.name())
                      && (one.isProgram() || property.about().isEmpty()));
    }
    return faults.stream()
            .noneMatch(one -> one.isProgram() && one.property().kind() == Finding.Kind.STATED)
        && property.kind() == Finding.Kind.STATED
        && property.about().isPresent();
  }

  private Coverage coverage(List<Trial> trials) {
    Coverage all = new Coverage(space);
    trials.forEach(trial -> all.addAll(trial.coverage));
    return all;
  }

  private TestReport report(long seed, List<Trial> trials) {
    Map<String, List<Trial>> byName =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    trial -> trial.property.name(), LinkedHashMap::new, Collectors.toList()));
    Coverage coverage = coverage(trials);
    ImmutableMap.Builder<String, Long> counts = ImmutableMap.builder();
    List<Rule> rules = space.language.rules();
    for (int i = 0; i < rules.size(); i++) {
      if (!rules.get(i).judgment().isLifted()) {
        counts.put(rules.get(i).name(), coverage.count(i));
      }
    }
    return new TestReport(
        seed, byName.values().stream().map(this::finding).toList(), counts.buildOrThrow());
  }

  private Finding finding(List<Trial> trials) {
    Property property = trials.get(0).property;
    return new Finding(
        property.name(),
        property.kind(),
        trials.stream().mapToLong(trial -> trial.tested).sum(),
        trials.stream().mapToLong(trial -> trial.cutOff).sum(),
        trials.stream().flatMapToInt(trial -> trial.finishedSize().stream()).min().orElse(0),
        trials.stream()
            .flatMap(trial -> trial.failure.stream())
            .min(
                Comparator.comparing((Failure failure) -> !failure.isProgram())
                    .thenComparingLong(Failure::size))
            .map(failure -> failure.describe(space)));
  }
}
