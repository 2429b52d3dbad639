package mdt.core.search;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.limit.DeepStack;
import mdt.core.prove.OpenCase;

/** Tells a wrong rule from a weak proof, by a brief search from an unproved case. */
public final class Refuter {
  private static final int TRIES = 5_000;
  private static final int TRIES_AT_A_THEOREM = 1_000;

  private record Case(Theorem theorem, Rule rule) {}

  private final Space space;
  private final Map<Case, Outcome> outcomes = new ConcurrentHashMap<>();

  private Refuter(Language language) {
    this.space = new Space(language);
  }

  /** Returns a refuter for the language. */
  public static Refuter of(Language language) {
    return new Refuter(language);
  }

  /**
   * Searches the theorem's case for this rule. The answer, the same every time, is {@code false:}
   * and the indented lines of a counterexample, or {@code no counterexample in N tries}, where N
   * counts the instances that met the hypotheses. A generated lemma is said to fail, and not to be
   * false, since its counterexample does not show that the language is unsound.
   *
   * @throws IllegalArgumentException if the theorem has no case for the rule
   */
  public String verdict(Theorem theorem, Rule rule) {
    Outcome outcome = refute(theorem, rule);
    String heading =
        space.language.obligation(theorem).filter(Obligation::isGeneratedLemma).isPresent()
            ? "this generated lemma fails, which by itself refutes no theorem:"
            : "false:";
    return outcome
        .counterexample()
        .map(found -> heading + "\n  " + String.join("\n  ", found.lines(space.language)))
        .orElse(
            "no counterexample in "
                + outcome.trial().tested
                + " tries"
                + outcome
                    .trial()
                    .coverage
                    .thrown
                    .map(call -> ", but " + call.message())
                    .orElse(""));
  }

  /** Searches as {@link #verdict} does, and returns the counterexample if there is one. */
  public Optional<Counterexample> counterexample(Theorem theorem, Rule rule) {
    return refute(theorem, rule).counterexample();
  }

  /**
   * Searches all of a theorem's cases, leaning towards what refutes some cases of the lemmas that
   * it rests on. The answer is the same every time.
   */
  public Optional<Counterexample> counterexampleNear(Theorem theorem, List<OpenCase> suspects) {
    List<Failure> causes =
        suspects.stream()
            .flatMap(open -> refute(open.theorem(), open.rule()).trial().failure.stream())
            .toList();
    return DeepStack.call(() -> failureNear(theorem, causes).map(found -> found.describe(space)));
  }

  private Optional<Failure> failureNear(Theorem theorem, List<Failure> causes) {
    List<Property> properties =
        new ArrayList<>(TheoremProperties.of(space, theorem, Finding.Kind.STATED));
    properties.addAll(
        TheoremProperties.alongRuns(space, theorem, Finding.Kind.STATED, any -> true));
    properties.sort(Comparator.comparing(property -> property.about().isEmpty()));
    Steering steering = Steering.after(new Coverage(space), causes, null);
    for (Property property : properties) {
      List<Trial> trials = new ArrayList<>(List.of(trial(property, any -> true)));
      SamplingWeights.roots(space, property)
          .forEach(root -> trials.add(trial(property, any -> true).from(root)));
      for (Trial trial : trials) {
        if (trial.run(TRIES_AT_A_THEOREM, steering).failure.isPresent()) {
          return trial.failure;
        }
      }
    }
    return Optional.empty();
  }

  private record Outcome(Trial trial, Optional<Counterexample> counterexample) {}

  private Outcome refute(Theorem theorem, Rule rule) {
    return outcomes.computeIfAbsent(new Case(theorem, rule), unused -> searchCase(theorem, rule));
  }

  private Outcome searchCase(Theorem theorem, Rule rule) {
    List<Property> properties = TheoremProperties.of(space, theorem, Finding.Kind.STATED);
    Property stated =
        Lists.reverse(properties).stream()
            .filter(one -> one.hypotheses().get(0).relation().equals(rule.judgment()))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(theorem + " has no case for " + rule));
    return DeepStack.call(() -> refute(theorem, stated, properties, rule));
  }

  private Outcome refute(Theorem theorem, Property stated, List<Property> all, Rule rule) {
    Predicate<Instance> wanted = one -> one.rules().contains(rule);
    Trial trial = search(stated, wanted, Steering.after(new Coverage(space), List.of(), rule));
    if (trial.failure.isEmpty()) {
      return new Outcome(trial, Optional.empty());
    }
    Failure found = trial.failure.get();
    Steering steering = Steering.after(trial.coverage, List.of(found), null);
    Failure best =
        all.stream()
            .filter(one -> one.about().isPresent())
            .flatMap(one -> search(one, wanted, steering).failure.stream())
            .findFirst()
            .or(
                () ->
                    TheoremProperties.alongRuns(space, theorem, Finding.Kind.STATED, wanted)
                        .stream()
                        .flatMap(one -> search(one, any -> true, steering).failure.stream())
                        .findFirst())
            .orElse(found);
    return new Outcome(trial, Optional.of(best.describe(space)));
  }

  private Trial search(Property property, Predicate<Instance> wanted, Steering steering) {
    return trial(property, wanted).run(TRIES, steering);
  }

  private Trial trial(Property property, Predicate<Instance> wanted) {
    return new Trial(space, property, new SplittableRandom(0), wanted, () -> false);
  }
}
