package mdt.core.audit;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.Futures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.compose.Narrowing;
import mdt.core.compose.Obligation;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.rule.Roles;
import mdt.core.search.Counterexample;
import mdt.core.search.Refuter;
import mdt.core.search.StuckPrograms;
import mdt.core.search.Tester;

/** All that {@code mdt check} says of a language. It costs up to twice as much as its proofs. */
public final class Audit {
  private static final long SEED = 0;
  private static final long TRIES = 3_000;

  private final Report report;
  private final List<NarrowVerdict> narrowed = new ArrayList<>();
  private final List<Warning> warnings;
  private final Optional<Counterexample> stuck;

  private Audit(Language language) {
    List<Narrowing> narrowings = Narrowing.of(language);
    // With a second core, the part that no feature waives is proved alongside the whole.
    FutureTask<Report> whole = new FutureTask<>(() -> Prover.prove(language));
    FutureTask<List<Warning>> emptiness =
        new FutureTask<>(
            () -> {
              language.requireAdequate(atom -> Printer.of(language).print(atom));
              return Vacuity.warnings(language);
            });
    List<FutureTask<Report>> parts = new ArrayList<>();
    narrowings.forEach(
        narrowing -> parts.add(new FutureTask<>(() -> Prover.proveNarrowed(narrowing))));
    DeepStack.together(
        Math.min(2, Runtime.getRuntime().availableProcessors()),
        () -> Iterables.concat(parts, List.of(whole, emptiness)).forEach(FutureTask::run));
    report = result(whole);
    warnings = result(emptiness);
    warnings.addAll(0, asWritten(language));
    warnings.addAll(Overlaps.warnings(language));
    warnings.addAll(restated(language));
    stuck = language.safety().flatMap(safety -> stuck(language, safety));
    for (int i = 0; i < narrowings.size(); i++) {
      Narrowing narrowing = narrowings.get(i);
      Report narrow = result(parts.get(i));
      for (Verdict verdict : narrow.verdicts()) {
        if (narrowing.theorems().contains(verdict.theorem())) {
          add(narrowing, verdict, openCases(verdict, narrow, narrowing));
        }
      }
    }
  }

  /**
   * Proves the language's theorems, checks each waived one where it can, and looks for emptiness.
   */
  public static Audit of(Language language) {
    return DeepStack.call(() -> new Audit(language));
  }

  /** Returns the verdicts on the whole language. */
  public Report report() {
    return report;
  }

  /** Returns a verdict for each waived theorem that some features are still answerable for. */
  public List<NarrowVerdict> narrowed() {
    return Collections.unmodifiableList(narrowed);
  }

  /** Returns the verdict on a waived theorem without its waivers, if there is one. */
  public Optional<NarrowVerdict> narrowed(Theorem theorem) {
    return narrowed.stream()
        .filter(one -> one.verdict().theorem().name().equals(theorem.name()))
        .findFirst();
  }

  /** Returns a well-typed program that gets stuck though preservation and progress are proved. */
  public Optional<Counterexample> stuck() {
    return stuck;
  }

  /** Returns the warnings. */
  public List<Warning> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /**
   * Tells whether every theorem is proved, or is waived and not found false without its waivers.
   */
  public boolean holds() {
    return report.holds()
        && stuck.isEmpty()
        && narrowed.stream().allMatch(one -> one.counterexample().isEmpty());
  }

  /** Returns the features' warnings about how they are written, which may explain the others. */
  private static List<Warning> asWritten(Language language) {
    return language.written().stream()
        .flatMap(part -> part.warnings().stream())
        .map(warning -> new Warning(warning.getValue(), Optional.of(warning.getKey())))
        .toList();
  }

  /** A foundation's lemmas are written to be restated, and are nobody's claim. */
  private static List<Warning> restated(Language language) {
    return language.obligations().stream()
        .filter(one -> language.isRestated(one.theorem()))
        .filter(one -> !Roles.isFoundation(one.owner(), language.features()))
        .map(
            one ->
                new Warning(
                    "the lemma \"%s\" of %s is not proved as it is written: with subsumption a term has many types, so it is read as concluding %s. Write that, to say that you mean it"
                        .formatted(
                            one.theorem(), one.owner(), conclusions(language, one.theorem())),
                    one.owner().place(one.theorem())))
        .toList();
  }

  private static String conclusions(Language language, Theorem theorem) {
    return theorem.clauses().stream()
        .map(clause -> Printer.of(language).print(clause.conclusion()))
        .collect(Collectors.joining("; "));
  }

  /** Searches where safety does not follow from its premises, and warns if nothing is found. */
  private Optional<Counterexample> stuck(Language language, Obligation safety) {
    if (report.proved(safety.theorem()).isPresent() || !report.reaches(language.corollaries())) {
      return Optional.empty();
    }
    Optional<Counterexample> found = StuckPrograms.find(language);
    if (found.isEmpty()) {
      warnings.add(
          new Warning(
              safety.theorem()
                  + " is unproved: mdt could not show from preservation and progress that a well-typed program never gets stuck, though a brief search found none that does",
              safety.owner().place(safety.theorem())));
    }
    return found;
  }

  private static <T> T result(FutureTask<T> done) {
    try {
      return Futures.getDone(done);
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(failed.getCause()));
      throw new IllegalStateException(failed);
    }
  }

  private void add(Narrowing narrowing, Verdict verdict, List<OpenCase> open) {
    Language rest = narrowing.language();
    Theorem theorem = verdict.theorem();
    Optional<Counterexample> counterexample =
        open.isEmpty() ? Optional.empty() : refute(rest, verdict);
    narrowed.add(new NarrowVerdict(rest, verdict, open, counterexample));
    if (!open.isEmpty() && counterexample.isEmpty()) {
      Rule first = open.get(0).rule();
      warnings.add(
          new Warning(
              "%s is unproved even for %s, none of which waives it"
                  .formatted(theorem, String.join(", ", rest.features())),
              first.judgment().isLifted() ? Optional.empty() : Optional.of(first.place())));
    }
  }

  private List<OpenCase> openCases(Verdict verdict, Report narrow, Narrowing narrowing) {
    Set<OpenCase> open = new LinkedHashSet<>(verdict.open());
    for (Verdict lemma : narrow.verdicts()) {
      if (verdict.missingLemmas().contains(lemma.theorem())
          && !narrowing.theorems().contains(lemma.theorem())
          && !isUnproved(lemma.theorem())) {
        open.addAll(openCases(lemma, narrow, narrowing));
      }
    }
    return List.copyOf(open);
  }

  private boolean isUnproved(Theorem theorem) {
    return report.verdicts().stream()
        .anyMatch(
            one ->
                one.theorem().name().equals(theorem.name())
                    && one.status() == Verdict.Status.UNPROVED);
  }

  /** Its own open cases are the likeliest places, but a false lemma can make it false too. */
  private static Optional<Counterexample> refute(Language rest, Verdict verdict) {
    Refuter refuter = Refuter.of(rest);
    Optional<Counterexample> near = Optional.empty();
    for (OpenCase open : verdict.open()) {
      Optional<Counterexample> found = refuter.counterexample(open.theorem(), open.rule());
      if (found.flatMap(Counterexample::program).isPresent()) {
        return found;
      }
      near = near.or(() -> found);
    }
    Optional<Counterexample> far =
        Tester.ofNarrowed(new Narrowing(rest, List.of(verdict.theorem())))
            .test(SEED, TRIES)
            .findings()
            .get(0)
            .counterexample();
    return far.isPresent() ? far : near;
  }
}
