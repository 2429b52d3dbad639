package mdt.core.search;

import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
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
 * with its rules, and that what it prints parses back.
 *
 * <p>The search goes in rounds, each statement with its own random stream and steered only by the
 * rounds before. So a seed gives the same counterexamples on any number of cores.
 */
public final class Tester {
  private static final int ROUND = 50;
  private static final int ROUNDS_AFTER_FAILURE = 300;

  private final Space space;
  private final List<Property> properties = new ArrayList<>();

  private Tester(Language language) {
    space = new Space(language);
    for (Obligation obligation : language.obligations()) {
      Finding.Kind kind = obligation.isWaived() ? Finding.Kind.WAIVED : Finding.Kind.STATED;
      properties.addAll(TheoremProperties.of(language, obligation.theorem(), kind));
    }
    for (Programs programs : language.programs()) {
      properties.addAll(new ProgramProperties(language, programs).all());
    }
  }

  /** Returns a tester of the language. */
  public static Tester of(Language language) {
    return new Tester(language);
  }

  /** Makes up to this many tries at each clause, however long they take. */
  public TestReport test(long seed, long tries) {
    return search(seed, tries, () -> false, () -> {});
  }

  /** Searches for up to this long, reporting now and then the fraction of it that has passed. */
  public TestReport test(long seed, Duration limit, DoubleConsumer progress) {
    long start = System.nanoTime();
    double nanos = Math.max(1, limit.getSeconds() * 1e9 + limit.getNano());
    return search(
        seed,
        Long.MAX_VALUE,
        () -> System.nanoTime() - start >= nanos,
        () -> progress.accept(Math.min(1, (System.nanoTime() - start) / nanos)));
  }

  private TestReport search(long seed, long tries, BooleanSupplier timeIsUp, Runnable afterRound) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Trial> trials = new ArrayList<>();
    properties.forEach(one -> trials.add(new Trial(space, one, random.split(), any -> true)));
    int spare = ROUNDS_AFTER_FAILURE;
    for (long left = tries; left > 0 && !timeIsUp.getAsBoolean(); left -= ROUND) {
      List<Failure> failures =
          trials.stream()
              .filter(trial -> trial.property.kind() != Finding.Kind.WAIVED)
              .flatMap(trial -> trial.failure.stream())
              .toList();
      List<Trial> open = trials.stream().filter(trial -> goesOn(trial, failures)).toList();
      if (open.isEmpty() || (!failures.isEmpty() && --spare < 0)) {
        break;
      }
      Set<Rule> suspects = new HashSet<>();
      failures.forEach(failure -> suspects.addAll(failure.instance().rules()));
      Sampler.Steering steering = new Sampler.Steering(coverage(trials), suspects, null);
      int batch = (int) Math.min(left, ROUND);
      open.parallelStream()
          .forEach(trial -> DeepStack.call(() -> trial.run(batch, steering, timeIsUp)));
      afterRound.run();
    }
    return DeepStack.call(() -> report(seed, trials));
  }

  /** After a failure, all that is left to do is to show a false statement by a whole program. */
  private static boolean goesOn(Trial trial, List<Failure> failures) {
    if (failures.isEmpty()) {
      return trial.failure.isEmpty();
    }
    return failures.stream()
            .noneMatch(one -> one.isProgram() && one.property().kind() == Finding.Kind.STATED)
        && trial.property.kind() == Finding.Kind.STATED
        && trial.property.about().isPresent();
  }

  private static Coverage coverage(List<Trial> trials) {
    Coverage all = new Coverage();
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
    return new TestReport(
        seed,
        byName.values().stream().map(this::finding).toList(),
        space.language.rules().stream()
            .filter(rule -> !rule.judgment().isLifted())
            .collect(ImmutableMap.toImmutableMap(Rule::name, coverage::count)));
  }

  private Finding finding(List<Trial> trials) {
    Property property = trials.get(0).property;
    return new Finding(
        property.name(),
        property.kind(),
        trials.stream().mapToLong(trial -> trial.tested).sum(),
        trials.stream().mapToLong(trial -> trial.cutOff).sum(),
        trials.stream()
            .flatMap(trial -> trial.failure.stream())
            .max(Comparator.comparing(Failure::isProgram))
            .map(failure -> failure.describe(space)));
  }
}
