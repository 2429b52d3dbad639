package mdt.core.search;

import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import mdt.core.compose.Language;
import mdt.core.compose.Narrowing;
import mdt.core.limit.DeepStack;

/**
 * Tests every statement of a language, that its steps are deterministic, that both engines agree
 * with its rules, that its primitives do not throw, and that what it prints parses back. What a
 * feature waives is tested again without that feature. It is immutable and safe to share, and a
 * seed gives the same counterexamples on any number of cores.
 */
public final class Tester {
  private final List<TestPlan> plans;
  private final boolean keepsGoing;

  private Tester(List<TestPlan> plans, boolean keepsGoing) {
    this.plans = plans;
    this.keepsGoing = keepsGoing;
  }

  /** Returns a tester of the language. */
  public static Tester of(Language language) {
    return new Tester(TestPlan.of(language), /* keepsGoing= */ false);
  }

  /** Returns a tester of a narrowing's theorems alone, with a finding for each in turn. */
  public static Tester ofNarrowed(Narrowing narrowing) {
    return new Tester(List.of(TestPlan.of(narrowing)), /* keepsGoing= */ false);
  }

  /**
   * Returns a tester that goes on with the other statements after a counterexample. Otherwise the
   * search ends there, and the other findings count only the tries made until then.
   */
  public Tester keepingGoing() {
    return new Tester(plans, /* keepsGoing= */ true);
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
    BooleanSupplier timeIsUp = () -> System.nanoTime() - start >= nanos;
    Runnable report = () -> progress.accept(Math.min(1, (System.nanoTime() - start) / nanos));
    return DeepStack.call(() -> search(seed, Long.MAX_VALUE, timeIsUp, report));
  }

  private TestReport search(long seed, long tries, BooleanSupplier timeIsUp, Runnable afterRound) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Campaign> campaigns = new ArrayList<>();
    plans.forEach(plan -> campaigns.add(new Campaign(plan, random, tries, timeIsUp)));
    List<Campaign> running = new ArrayList<>(campaigns);
    while (!running.isEmpty() && !timeIsUp.getAsBoolean()) {
      running.removeIf(campaign -> !campaign.runRound() && !(keepsGoing && campaign.settle()));
      // One fault is enough, and a fault of the whole language, which is first, says the most.
      if (campaigns.size() > 1 && !keepsGoing) {
        campaigns.stream()
            .filter(Campaign::hasFailed)
            .findFirst()
            .ifPresent(failed -> running.retainAll(List.of(failed)));
      }
      afterRound.run();
    }
    List<Finding> findings = new ArrayList<>();
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Campaign campaign : campaigns) {
      findings.addAll(campaign.findings());
      campaign.addCounts(counts);
    }
    return new TestReport(seed, List.copyOf(findings), ImmutableMap.copyOf(counts));
  }
}
