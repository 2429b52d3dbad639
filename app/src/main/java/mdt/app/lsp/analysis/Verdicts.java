package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.api.source.Place;
import mdt.app.report.Findings;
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
 * What {@code mdt check} says of a feature file's language. One thread works it out, while others
 * read what is known.
 */
final class Verdicts {
  /** An open case, and what was found out about it so far. */
  record Open(
      Language language, OpenCase open, Diagnostic diagnostic, Optional<Proposal> proposal) {}

  private final Language language;
  private final String feature;
  private final Composition composition;
  private final Locator locator;
  private final List<Open> open = new CopyOnWriteArrayList<>();
  private final List<Diagnostic> others = new CopyOnWriteArrayList<>();
  private volatile @Nullable Audit audit;

  /** The word for each verdict, by its theorem's name, once counterexamples have been sought. */
  private final Map<String, String> words = new ConcurrentHashMap<>();

  private volatile boolean failed;

  Verdicts(Language language, String feature, Composition composition, Locator locator) {
    this.language = language;
    this.feature = feature;
    this.composition = composition;
    this.locator = locator;
  }

  void workOut() {
    try {
      prove();
      runExamples();
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      others.add(
          Analysis.error(locator.name(), Composition.word(thrown, composition.installation)));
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
        .filter(warning -> warning.place().map(locator::isHere).orElse(true))
        .forEach(
            warning ->
                others.add(
                    locator.at(
                        warning.place().stream().toList(),
                        List.of(),
                        DiagnosticSeverity.Warning,
                        warning.message())));
    proved.stuck().ifPresent(found -> report("safety is false", found, language));
    audit = proved;
    Map<Language, Explainer> explainers = new HashMap<>();
    for (int i = 0; i < open.size(); i++) {
      Open one = open.get(i);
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

  /** Reports a misfit, and the theorems that are false, unless an open case shows a program. */
  private void report(Report report, Explainer explainer) {
    Refutations refutations = explainer.refutations(report);
    for (Verdict verdict : report.verdicts()) {
      words.put(verdict.theorem().name(), refutations.word(verdict));
    }
    refutations.misfit().ifPresent(why -> others.add(Analysis.error(locator.name(), why)));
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
        Analysis.error(locator.name(), claim + ":\n  " + String.join("\n  ", found.lines(within))));
  }

  private String word(Verdict verdict) {
    return words.getOrDefault(verdict.theorem().name(), Json.word(verdict.status()));
  }

  private void add(Language within, OpenCase one, DiagnosticSeverity severity) {
    open.add(new Open(within, one, diagnostic(within, one, severity, ""), Optional.empty()));
  }

  /** Another feature's case may be open for the sake of a rule or a lemma of this file. */
  private Diagnostic diagnostic(
      Language within, OpenCase one, DiagnosticSeverity severity, String sequel) {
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
    return locator.at(
        places,
        List.of(within.owner(one.rule()).name()),
        severity,
        explainer.summary(one) + sequel);
  }

  private Open examined(Open one, Explainer explainer) {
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
    return new Open(
        one.language(),
        one.open(),
        diagnostic(
            one.language(),
            one.open(),
            one.diagnostic().getSeverity(),
            found.indentedSearch() + lemma),
        found.proposal());
  }

  /** Writes a lemma so that this file can hold it. */
  List<String> lemma(Language within, Proposal proposal) {
    return ProofText.toPaste(
        within,
        within.parts().stream()
            .filter(part -> part.name().equals(feature))
            .findFirst()
            .orElse(proposal.home()),
        proposal.lemma());
  }

  /** The audit searches further for a waived theorem than a case's own search does. */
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
            composition.neighbourhood,
            language.parts().stream().filter(part -> part.name().equals(feature)).toList())) {
      if (example.status() != Examples.Status.PASSED) {
        others.add(
            locator.at(
                List.of(example.place()), List.of(), DiagnosticSeverity.Error, example.message()));
      }
    }
  }

  List<Diagnostic> diagnostics() {
    return Stream.concat(open.stream().map(Open::diagnostic), others.stream()).toList();
  }

  List<Open> open() {
    return open;
  }

  private String pending() {
    return failed ? "no verdict" : "proving…";
  }

  /** Returns a few words on each theorem. */
  String headline() {
    Audit known = audit;
    return known == null
        ? pending()
        : theorems(known)
            .map(
                verdict ->
                    verdict.theorem()
                        + " "
                        + word(verdict)
                        + known
                            .narrowed(verdict.theorem())
                            .map(narrow -> " (" + narrow.status() + " without its waivers)")
                            .orElse(""))
            .collect(Collectors.joining(", "));
  }

  private static Stream<Verdict> theorems(Audit audit) {
    return audit.report().verdicts().stream().filter(verdict -> !verdict.isLemma());
  }

  /** Returns the language, and a line on each theorem. */
  String ofLanguage() {
    Audit known = audit;
    return "features: "
        + String.join(", ", language.features())
        + "\n"
        + (known == null
            ? pending()
            : theorems(known)
                .map(verdict -> line(known, verdict))
                .collect(Collectors.joining("\n")));
  }

  private String line(Audit audit, Verdict verdict) {
    return verdict.theorem()
        + ": "
        + Findings.summary(verdict, word(verdict))
        + audit.narrowed(verdict.theorem()).map(narrow -> "\n  " + narrow).orElse("");
  }

  String of(Theorem theorem) {
    Audit known = audit;
    return known == null
        ? pending()
        : known.report().verdicts().stream()
            .filter(verdict -> verdict.theorem().name().equals(theorem.name()))
            .findFirst()
            .map(verdict -> line(known, verdict))
            .orElse("a conjecture is not proved; mdt test tests it");
  }

  /** Returns the proof of each case of a rule, the theorems' first. It makes no search. */
  List<String> of(Rule written) {
    Audit known = audit;
    if (known == null) {
      return List.of(pending());
    }
    List<String> proofs = new ArrayList<>();
    known.report().verdicts().stream()
        .sorted(Comparator.comparing(Verdict::isLemma))
        .forEach(
            verdict -> {
              Optional<NarrowVerdict> narrow = known.narrowed(verdict.theorem());
              Language within = narrow.map(NarrowVerdict::language).orElse(language);
              Verdict tried = narrow.map(NarrowVerdict::verdict).orElse(verdict);
              // A derived rule may have yielded its name.
              within
                  .rule(feature + "." + written.name())
                  .or(() -> within.rule(written.name()))
                  .filter(tried.obligation().scripts()::containsKey)
                  .ifPresent(
                      rule ->
                          proofs.add(
                              narrow
                                      .map(unused -> "without the features that waive it, ")
                                      .orElse("")
                                  + proof(within, tried, rule)));
            });
    return proofs.isEmpty() ? List.of("no theorem has a case for " + written) : proofs;
  }

  private String proof(Language within, Verdict verdict, Rule rule) {
    Explainer explainer = Explainer.of(within);
    return verdict.open().stream()
        .filter(one -> one.rule().equals(rule))
        .findFirst()
        .map(
            unproved ->
                open.stream()
                    .filter(one -> one.open().equals(unproved))
                    .findFirst()
                    .map(one -> one.diagnostic().getMessage().getLeft())
                    .orElseGet(() -> explainer.summary(unproved)))
        .orElseGet(() -> explainer.explain(verdict, rule));
  }
}
