package mdt.app.report;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.audit.Audit;
import mdt.core.audit.NarrowVerdict;
import mdt.core.audit.Warning;
import mdt.core.compose.Language;
import mdt.core.compose.Reserve;
import mdt.core.explain.Explainer;
import mdt.core.explain.Refutations;
import mdt.core.file.Examples;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.search.Counterexample;

/**
 * What {@code mdt check} finds: the verdicts, the warnings and the results of the examples. It
 * gives them as text, as JSON and as an exit status.
 */
public final class CheckResults {
  private final Language language;
  private final Audit audit;
  private final Report report;
  private final Explainer explainer;
  private final Refutations refutations;

  private final List<Examples.Result> examples;

  public CheckResults(Language language, Reserve features) {
    this.examples = Examples.run(language, features);
    this.language = language;
    this.audit = Audit.of(language);
    this.report = audit.report();
    this.explainer = Explainer.of(language);
    this.refutations = explainer.refutations(report);
  }

  public String explain(Rule rule) {
    return explainer.explain(report, rule);
  }

  public int exit(boolean strict) {
    return examples.stream()
        .mapToInt(
            example ->
                switch (example.status()) {
                  case PASSED -> ExitStatus.YES;
                  case FAILED -> ExitStatus.NO;
                  case LIMIT -> ExitStatus.LIMIT;
                })
        .reduce(proofsExit(strict), Math::max);
  }

  /**
   * If every open case is open only because the proof search hit its limit, the status is {@code
   * LIMIT}, not {@code NO}.
   */
  private int proofsExit(boolean strict) {
    if (audit.narrowed().stream().anyMatch(narrow -> narrow.counterexample().isPresent())
        || audit.stuck().isPresent()
        || (strict && !audit.warnings().isEmpty())) {
      return ExitStatus.NO;
    }
    if (report.holds()) {
      return ExitStatus.YES;
    }
    List<OpenCase> open = openCases();
    return !open.isEmpty()
            && open.stream().allMatch(OpenCase::limitReached)
            && report.verdicts().stream().noneMatch(refutations::isFalse)
        ? ExitStatus.LIMIT
        : ExitStatus.NO;
  }

  public void print(PrintWriter out) {
    for (Verdict verdict : report.verdicts()) {
      if (!verdict.isLemma()) {
        out.println(verdict.theorem().name() + ": " + summary(verdict, refutations.word(verdict)));
        audit.narrowed(verdict.theorem()).ifPresent(narrow -> out.println("  " + summary(narrow)));
      }
    }
    audit.stuck().ifPresent(found -> out.println(safety().name() + ": false"));
    printLemmas(out);
    List<Examples.Result> failed =
        examples.stream().filter(example -> example.status() != Examples.Status.PASSED).toList();
    if (!examples.isEmpty()) {
      String failures = failed.isEmpty() ? "" : ", " + failed.size() + " failed";
      out.println("examples: " + (examples.size() - failed.size()) + " passed" + failures);
    }
    failed.forEach(example -> out.println("\n" + example.place().show(example.message())));
    for (OpenCase open : openCases()) {
      out.println("\n" + explainer.describe(open));
    }
    for (Verdict verdict : report.verdicts()) {
      refutations
          .beyondItsCases(verdict)
          .ifPresent(found -> print(out, verdict.theorem().name(), found, language));
    }
    audit.stuck().ifPresent(found -> print(out, safety().name(), found, language));
    refutations.misfit().ifPresent(why -> out.println("\n" + why));
    for (NarrowVerdict narrow : audit.narrowed()) {
      Explainer ofRest = Explainer.of(narrow.language());
      narrow.open().forEach(open -> out.println("\n" + ofRest.goal(open)));
      String subject =
          narrow.verdict().theorem() + " for " + String.join(", ", narrow.language().features());
      narrow.counterexample().ifPresent(found -> print(out, subject, found, narrow.language()));
    }
  }

  private Theorem safety() {
    return language.safety().orElseThrow().theorem();
  }

  private static void print(PrintWriter out, String subject, Counterexample found, Language in) {
    out.println("\nCounterexample to " + subject + ":");
    found.lines(in).forEach(line -> out.println("  " + line));
  }

  public void warn(PrintWriter err) {
    for (Warning warning : audit.warnings()) {
      err.println(warning.place().isPresent() ? warning : "mdt: " + warning);
    }
  }

  private static String summary(NarrowVerdict narrow) {
    return narrow
        + (narrow.counterexample().isPresent() ? "" : " (" + size(narrow.verdict()) + ")");
  }

  private void printLemmas(PrintWriter out) {
    List<Verdict> lemmas = report.verdicts().stream().filter(Verdict::isLemma).toList();
    List<String> counts = new ArrayList<>();
    for (Verdict.Status status : Verdict.Status.values()) {
      List<Verdict> alike = lemmas.stream().filter(lemma -> lemma.status() == status).toList();
      if (!alike.isEmpty()) {
        int cases = alike.stream().mapToInt(Verdict::cases).sum();
        String size = status == Verdict.Status.PROVED ? " (" + cases(cases) + ")" : "";
        counts.add(alike.size() + " " + Json.word(status) + size);
      }
    }
    if (!counts.isEmpty()) {
      out.println("lemmas: " + String.join(", ", counts));
    }

    for (Verdict lemma : lemmas) {
      if (lemma.status() == Verdict.Status.UNPROVED) {
        out.println("  " + lemma.theorem().name() + ": " + summary(lemma, refutations.word(lemma)));
      } else if (language.obligation(lemma.theorem()).isEmpty()) {
        out.println("  " + lemma.theorem().name() + ": needed, found and " + summary(lemma));
      }
    }
  }

  /** Says in a line what became of a theorem. */
  static String summary(Verdict verdict) {
    return summary(verdict, Json.word(verdict.status()));
  }

  /**
   * Says in a line what became of a theorem, given the word for its status. {@link Refutations} may
   * know that an unproved theorem is "false".
   */
  public static String summary(Verdict verdict, String word) {
    if (verdict.status() != Verdict.Status.WAIVED) {
      return word + ", " + size(verdict);
    }
    return verdict.obligation().waivers().stream()
        .map(
            waiver ->
                "waived by "
                    + waiver.feature().name()
                    + (waiver.theorem().equals(verdict.theorem()) || verdict.isLemma()
                        ? ": " + waiver.reason()
                        : ", with " + waiver.theorem()))
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private static String size(Verdict verdict) {
    return cases(verdict.cases())
        + (verdict.open().isEmpty() ? "" : ", " + verdict.open().size() + " open")
        + (verdict.missingLemmas().isEmpty()
            ? ""
            : "; rests on unproved: " + String.join("; ", missingLemmas(verdict)));
  }

  private static String cases(int count) {
    return count + (count == 1 ? " case" : " cases");
  }

  public void addTo(JsonObject result) {
    new CheckJson(language, audit, explainer, refutations).addTo(result, examples);
  }

  private List<OpenCase> openCases() {
    return report.verdicts().stream().flatMap(verdict -> verdict.open().stream()).toList();
  }

  static List<String> missingLemmas(Verdict verdict) {
    return verdict.missingLemmas().stream().map(Theorem::name).toList();
  }
}
