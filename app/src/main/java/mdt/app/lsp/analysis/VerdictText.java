package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.app.report.CheckResults;
import mdt.core.audit.Audit;
import mdt.core.audit.NarrowVerdict;
import mdt.core.compose.Language;
import mdt.core.explain.Explainer;
import mdt.core.prove.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Says what is proved of a language, a theorem or a rule.
 *
 * @param audit the verdicts, or null if there are none yet
 * @param pending what to say while there are no verdicts
 */
record VerdictText(
    Verification verification,
    Language language,
    String feature,
    @Nullable Audit audit,
    String pending) {
  /** Returns a few words on each theorem. */
  String headline() {
    return audit == null
        ? pending
        : theorems(audit)
            .map(
                verdict ->
                    verdict.theorem()
                        + " "
                        + verification.statusWord(verdict)
                        + audit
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
    return "features: "
        + String.join(", ", language.features())
        + "\n"
        + (audit == null
            ? pending
            : theorems(audit)
                .map(verdict -> line(audit, verdict))
                .collect(Collectors.joining("\n")));
  }

  private String line(Audit audit, Verdict verdict) {
    return verdict.theorem()
        + ": "
        + CheckResults.summary(verdict, verification.statusWord(verdict))
        + audit.narrowed(verdict.theorem()).map(narrow -> "\n  " + narrow).orElse("");
  }

  String of(Theorem theorem) {
    return audit == null
        ? pending
        : audit.report().verdicts().stream()
            .filter(verdict -> verdict.theorem().name().equals(theorem.name()))
            .findFirst()
            .map(verdict -> line(audit, verdict))
            .orElse("a conjecture is not proved; mdt test tests it");
  }

  /** Returns the proof of each case of a rule, the theorems' first. It makes no search. */
  List<String> of(Rule written) {
    if (audit == null) {
      return List.of(pending);
    }
    List<String> proofs = new ArrayList<>();
    audit.report().verdicts().stream()
        .sorted(Comparator.comparing(Verdict::isLemma))
        .forEach(
            verdict -> {
              Optional<NarrowVerdict> narrow = audit.narrowed(verdict.theorem());
              Language within = narrow.map(NarrowVerdict::language).orElse(language);
              Verdict tried = narrow.map(NarrowVerdict::verdict).orElse(verdict);
              // A derived rule is qualified by its feature if a written rule took its name.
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
                verification.open().stream()
                    .filter(one -> one.open().equals(unproved))
                    .findFirst()
                    .map(one -> one.diagnostic().getMessage().getLeft())
                    .orElseGet(() -> explainer.summary(unproved)))
        .orElseGet(() -> explainer.explain(verdict, rule));
  }
}
