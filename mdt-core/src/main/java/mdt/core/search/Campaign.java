package mdt.core.search;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import mdt.api.rule.Rule;
import mdt.core.limit.DeepStack;

/**
 * The testing of some properties of one language. It goes in rounds, each property with its own
 * random stream and steered only by the rounds before. So a seed gives the same counterexamples on
 * any number of cores.
 */
final class Campaign {
  private static final int LONGEST_ROUND = 100;
  private static final int HEAD_START = 40;
  private static final int ROUND_WORTH_SHARING = 20;
  private static final int TRIES_AFTER_FAILURE = 20_000;

  /**
   * What to test.
   *
   * @param reported the name under which each property is reported; the others only steer
   * @param totality what to search once a primitive has thrown
   */
  record Plan(
      Space space,
      List<Property> properties,
      Map<String, String> reported,
      List<Property> totality) {}

  private final Plan plan;
  private final Space space;
  private final List<Trial> trials = new ArrayList<>();
  private final List<Trial> hunts = new ArrayList<>();
  private final Set<Failure> shared = Sets.newIdentityHashSet();
  private final long tries;

  /** The names of the false statements that the search has left behind, to go on with others. */
  private final Set<String> settled = new HashSet<>();

  private long made;
  private long limit;

  Campaign(Plan plan, SplittableRandom random, long tries, BooleanSupplier timeIsUp) {
    this.plan = plan;
    this.space = plan.space();
    this.tries = tries;
    this.limit = tries;
    addTrials(plan.properties(), trials, random, timeIsUp);
    addTrials(plan.totality(), hunts, random, timeIsUp);
    for (Property property : plan.properties()) {
      SamplingWeights.roots(space, property)
          .forEach(
              root ->
                  trials.add(
                      new Trial(space, property, random.split(), any -> true, timeIsUp)
                          .from(root)));
    }
  }

  private void addTrials(
      List<Property> properties,
      List<Trial> to,
      SplittableRandom random,
      BooleanSupplier timeIsUp) {
    for (Property property : properties) {
      to.add(new Trial(space, property, random.split(), any -> true, timeIsUp).bySize());
      to.add(new Trial(space, property, random.split(), any -> true, timeIsUp));
    }
  }

  /** Plays a round, unless nothing is left to do. */
  boolean play() {
    Coverage coverage = coverage();
    List<Failure> failures = failures(coverage);
    List<Failure> faults = faults(failures);
    List<Trial> open = new ArrayList<>(trials);
    open.removeIf(
        trial ->
            settled.contains(trial.property.name()) || !goesOn(trial.property, failures, faults));
    if (coverage.thrown.isPresent()
        && failures(hunts).isEmpty()
        && !settled.contains(ProgramProperties.TOTALITY)) {
      open.addAll(hunts);
    }
    if (open.isEmpty() || made >= limit) {
      return false;
    }
    // These cost the most, so they hold back while a shallow bug may yet end the search.
    if (made < HEAD_START
        && limit > 2 * HEAD_START
        && open.stream().anyMatch(trial -> trial.property.kind() != Finding.Kind.BUILT_IN)) {
      open.removeIf(trial -> trial.property.kind() == Finding.Kind.BUILT_IN);
    }
    // Rounds start short, so that a shallow bug is reported at once.
    int round = (int) Math.min(limit - made, Math.min(LONGEST_ROUND, 1 + made / 2));
    share(open, round, Steering.after(coverage, faults, null).offering(offers(open, failures)));
    made += round;
    limit = faults.isEmpty() ? limit : Math.min(limit, made + TRIES_AFTER_FAILURE);
    return true;
  }

  /** Leaves the faults so far behind, and tells whether there were any. */
  boolean settle() {
    limit = tries;
    return settled.addAll(
        faults(failures(coverage())).stream().map(fault -> fault.property().name()).toList());
  }

  private List<Failure> failures(Coverage coverage) {
    List<Failure> failures = new ArrayList<>(failures(trials));
    thrown(coverage).ifPresent(failures::add);
    return failures;
  }

  private List<Failure> faults(List<Failure> failures) {
    return failures.stream()
        .filter(
            one ->
                one.property().kind() != Finding.Kind.WAIVED
                    && !settled.contains(one.property().name()))
        .toList();
  }

  /** What refutes one statement is offered once, like the rest. */
  private List<Steering.Offer> offers(List<Trial> open, List<Failure> failures) {
    List<Steering.Offer> offers = new ArrayList<>();
    open.forEach(
        trial ->
            trial.offered.forEach(
                program -> offers.add(new Steering.Offer(trial.property, program))));
    for (Failure failure : failures) {
      failure
          .property()
          .about()
          .filter(unused -> shared.add(failure))
          .ifPresent(
              programs ->
                  offers.add(
                      new Steering.Offer(
                          failure.property(), failure.instance().get(programs.program()))));
    }
    return offers;
  }

  boolean hasFailed() {
    return failures(trials).stream()
            .map(Failure::property)
            .anyMatch(
                one -> one.kind() != Finding.Kind.WAIVED && plan.reported().containsKey(one.name()))
        || thrown(coverage()).isPresent();
  }

  private static List<Failure> failures(List<Trial> trials) {
    return trials.stream().flatMap(trial -> trial.failure.stream()).toList();
  }

  private Optional<Failure> thrown(Coverage coverage) {
    return coverage
        .thrown
        .filter(call -> plan.reported().containsKey(ProgramProperties.TOTALITY))
        .map(
            call ->
                new Failure(
                    new Property(
                        ProgramProperties.TOTALITY,
                        Finding.Kind.BUILT_IN,
                        Optional.empty(),
                        List.of(),
                        space.question(List.of(), List.of()),
                        (instance, decider) -> Optional.of(call.message())),
                    new Instance(List.of(), List.of(), call.rule().stream().toList()),
                    call.message()));
  }

  private static void share(List<Trial> open, int tries, Steering steering) {
    AtomicInteger taken = new AtomicInteger();
    DeepStack.together(
        tries < ROUND_WORTH_SHARING
            ? 1
            : Math.min(open.size(), Runtime.getRuntime().availableProcessors()),
        () -> {
          for (int i = taken.getAndIncrement(); i < open.size(); i = taken.getAndIncrement()) {
            open.get(i).run(tries, steering);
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

  /** Adds how often each rule was exercised, by its name. */
  void addCounts(Map<String, Long> counts) {
    Coverage coverage = coverage();
    List<Rule> rules = space.language.rules();
    for (int i = 0; i < rules.size(); i++) {
      if (!rules.get(i).judgment().isLifted()
          && !space.language.owner(rules.get(i)).isDerived(rules.get(i))) {
        counts.merge(rules.get(i).name(), coverage.count(i), Long::sum);
      }
    }
  }

  private Coverage coverage() {
    Coverage all = new Coverage(space);
    trials.forEach(trial -> all.addAll(trial.coverage));
    return all;
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (String name : plan.reported().keySet()) {
      List<Trial> own =
          trials.stream().filter(trial -> trial.property.name().equals(name)).toList();
      if (!own.isEmpty()) {
        findings.add(finding(own.get(0).property, own, failures(own)));
      }
    }
    thrown(coverage())
        .ifPresent(
            call -> {
              List<Failure> shown = new ArrayList<>(failures(hunts));
              shown.add(call);
              findings.add(finding(call.property(), hunts, shown));
            });
    return findings;
  }

  private Finding finding(Property property, List<Trial> own, List<Failure> failures) {
    return new Finding(
        Objects.requireNonNull(plan.reported().get(property.name())),
        property.kind(),
        own.stream().mapToLong(trial -> trial.tested).sum(),
        own.stream().mapToLong(trial -> trial.cutOff).sum(),
        own.stream().flatMapToInt(trial -> trial.finishedSize().stream()).min().orElse(0),
        failures.stream()
            .min(
                Comparator.comparing((Failure failure) -> !failure.isProgram())
                    .thenComparingLong(Failure::size))
            .map(failure -> failure.describe(space)));
  }
}
