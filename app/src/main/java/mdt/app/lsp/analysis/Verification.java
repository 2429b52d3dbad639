package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import mdt.api.define.Statement;
import mdt.api.source.Place;
import mdt.app.report.Json;
import mdt.core.audit.Audit;
import mdt.core.audit.NarrowVerdict;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.explain.Explainer;
import mdt.core.explain.Refutations;
import mdt.core.file.Examples;
import mdt.core.mdtf.write.ProofText;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Proposal;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.search.Counterexample;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.jspecify.annotations.Nullable;

/**
 * Does what {@code mdt check} does for a feature file's language. One thread runs the proofs, while
 * others read the results so far.
 */
final class Verification {
  /** An open case, and what was found out about it so far. */
  record OpenDiagnostic(
      Language language, OpenCase open, Diagnostic diagnostic, Optional<Proposal> proposal) {}

  private final Language language;
  private final String feature;
  private final CompositionAttempt composition;
  private final FileDiagnostics diagnostics;
  private final List<OpenDiagnostic> open = new CopyOnWriteArrayList<>();
  private final List<Diagnostic> others = new CopyOnWriteArrayList<>();
  private volatile @Nullable Audit audit;

  /** The word for each verdict, by its theorem's name, once counterexamples have been sought. */
  private final Map<String, String> statusWords = new ConcurrentHashMap<>();

  private volatile boolean failed;

  Verification(
      Language language,
      String feature,
      CompositionAttempt composition,
      FileDiagnostics diagnostics) {
    this.language = language;
    this.feature = feature;
    this.composition = composition;
    this.diagnostics = diagnostics;
  }

  void run() {
    try {
      prove();
      runExamples();
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      others.add(
          Analysis.error(
              diagnostics.name(), CompositionAttempt.describe(thrown, composition.installed)));
      failed = true;
    }
  }

  private void prove() {
    Audit proved = Audit.of(language);
    proved
        .report()
        .verdicts()
        .forEach(
            verdict -> verdict.open().forEach(one -> add(language, one, DiagnosticSeverity.Error)));
    for (NarrowVerdict narrow : proved.narrowed()) {
      narrow
          .open()
          .forEach(
              one ->
                  add(
                      narrow.language(),
                      one,
                      narrow.counterexample().isPresent()
                          ? DiagnosticSeverity.Error
                          : DiagnosticSeverity.Warning));
    }
    // Another feature's warnings are for its own file.
    proved.warnings().stream()
        .filter(warning -> warning.place().map(diagnostics::isHere).orElse(true))
        .forEach(
            warning ->
                others.add(
                    diagnostics.at(
                        warning.place().stream().toList(),
                        List.of(),
                        DiagnosticSeverity.Warning,
                        warning.message())));
    proved.stuck().ifPresent(found -> report("safety is false", found, language));
    audit = proved;
    Map<Language, Explainer> explainers = new HashMap<>();
    for (int i = 0; i < open.size(); i++) {
      OpenDiagnostic one = open.get(i);
      open.set(i, examined(one, explainers.computeIfAbsent(one.language(), Explainer::of)));
    }
    report(proved.report(), explainers.computeIfAbsent(language, Explainer::of));
    proved
        .narrowed()
        .forEach(
            narrow ->
                reportIfStillUnrefuted(
                    narrow, explainers.computeIfAbsent(narrow.language(), Explainer::of)));
  }

  /**
   * Reports if the generated lemmas do not fit the language. It also reports each false theorem,
   * unless an open case already shows a program that goes wrong.
   */
  private void report(Report report, Explainer explainer) {
    Refutations refutations = explainer.refutations(report);
    for (Verdict verdict : report.verdicts()) {
      statusWords.put(verdict.theorem().name(), refutations.word(verdict));
    }
    refutations.misfit().ifPresent(why -> others.add(Analysis.error(diagnostics.name(), why)));
    if (open.stream()
        .noneMatch(
            one ->
                one.language().equals(language)
                    && explainer
                        .counterexample(one.open())
                        .flatMap(Counterexample::program)
                        .isPresent())) {
      for (Verdict verdict : report.verdicts()) {
        refutations
            .beyondItsCases(verdict)
            .ifPresent(found -> report(verdict.theorem() + " is false", found, language));
      }
    }
  }

  private void report(String claim, Counterexample found, Language within) {
    others.add(
        Analysis.error(
            diagnostics.name(), claim + ":\n  " + String.join("\n  ", found.lines(within))));
  }

  /** Returns "proved", "unproved" or "waived", or "false" once a counterexample is found. */
  String statusWord(Verdict verdict) {
    return statusWords.getOrDefault(verdict.theorem().name(), Json.word(verdict.status()));
  }

  private void add(Language within, OpenCase one, DiagnosticSeverity severity) {
    open.add(
        new OpenDiagnostic(within, one, diagnostic(within, one, severity, ""), Optional.empty()));
  }

  /**
   * The case may be another feature's, and be open because of a rule or a lemma in this file. The
   * diagnostic is then placed there.
   */
  private Diagnostic diagnostic(
      Language within, OpenCase one, DiagnosticSeverity severity, String detail) {
    Explainer explainer = Explainer.of(within);
    List<Place> places = new ArrayList<>(List.of(explainer.place(one.rule())));
    one.inverted().forEach(rule -> places.add(explainer.place(rule)));
    within.written().stream()
        .filter(part -> part.name().equals(feature))
        .forEach(
            part ->
                part.statements().stream()
                    .map(Statement::theorem)
                    .filter(theorem -> theorem.name().equals(one.theorem().name()))
                    .forEach(theorem -> part.place(theorem).ifPresent(places::add)));
    return diagnostics.at(
        places,
        List.of(within.owner(one.rule()).name()),
        severity,
        explainer.summary(one) + detail);
  }

  private OpenDiagnostic examined(OpenDiagnostic one, Explainer explainer) {
    Explainer.Examination found = explainer.examine(one.open());
    String lemma =
        found
            .proposal()
            .map(
                proposal ->
                    "\n  "
                        + proposal.claim()
                        + ":\n"
                        + String.join("\n", lemma(one.language(), proposal))
                            .indent(4)
                            .stripTrailing())
            .orElse("");
    return new OpenDiagnostic(
        one.language(),
        one.open(),
        diagnostic(
            one.language(),
            one.open(),
            one.diagnostic().getSeverity(),
            found.indentedSearch() + lemma),
        found.proposal());
  }

  /** Returns the lines of a proposed lemma, in the notation that is in scope in this file. */
  List<String> lemma(Language within, Proposal proposal) {
    return ProofText.toPaste(
        within,
        within.parts().stream()
            .filter(part -> part.name().equals(feature))
            .findFirst()
            .orElse(proposal.home()),
        proposal.lemma());
  }

  /**
   * Reports a counterexample to a waived theorem, unless an open case shows one already. The audit
   * searches further than the search for a single case does.
   */
  private void reportIfStillUnrefuted(NarrowVerdict narrow, Explainer explainer) {
    if (narrow.open().stream()
        .noneMatch(
            one ->
                narrow
                        .language()
                        .obligation(one.theorem())
                        .filter(Obligation::isGeneratedLemma)
                        .isEmpty()
                    && explainer.counterexample(one).isPresent())) {
      narrow
          .counterexample()
          .ifPresent(
              found ->
                  report(narrow.verdict().theorem() + " is " + narrow, found, narrow.language()));
    }
  }

  private void runExamples() {
    for (Examples.Result example :
        Examples.run(
            language,
            composition.resolver,
            language.parts().stream().filter(part -> part.name().equals(feature)).toList())) {
      if (example.status() != Examples.Status.PASSED) {
        others.add(
            diagnostics.at(
                List.of(example.place()), List.of(), DiagnosticSeverity.Error, example.message()));
      }
    }
  }

  List<Diagnostic> diagnostics() {
    return Stream.concat(open.stream().map(OpenDiagnostic::diagnostic), others.stream()).toList();
  }

  List<OpenDiagnostic> open() {
    return open;
  }

  /** Returns the verdicts so far in words, for a hover or a code lens. */
  VerdictText text() {
    return new VerdictText(this, language, feature, audit, failed ? "no verdict" : "proving…");
  }
}
