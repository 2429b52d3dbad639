package mdt.app.report;

import com.google.common.collect.Iterables;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import mdt.core.compose.Language;
import mdt.core.search.Counterexample;
import mdt.core.search.Finding;
import mdt.core.search.TestReport;

/** Presents what the search for counterexamples found, as text and as JSON. */
public final class TestResults {
  private static final int RULES_IN_A_ROW = 3;

  private TestResults() {}

  /** Prints a report, given whether a counterexample stopped the search of the other statements. */
  public static void print(Language language, TestReport report, boolean stopped, PrintWriter out) {
    out.println("Testing " + language + " with --seed " + report.seed());
    out.println();
    for (Finding finding : report.findings()) {
      boolean open = finding.counterexample().isEmpty();
      out.printf(
          "%-9s %s (%s%d %s%s%s)%n",
          finding.failed() && isGenerated(language, finding) ? "fails" : status(finding, stopped),
          finding.name(),
          open && stopped ? "stopped after " : "",
          finding.tested(),
          finding.tested() == 1 ? "try" : "tries",
          finding.cutOff() == 0 ? "" : ", " + finding.cutOff() + " more cut off",
          open && !stopped && finding.tested() > 0
              ? "; all up to size " + finding.exhaustedSize()
              : "");
    }
    out.printf("%nTimes each rule was exercised:%n");
    for (List<String> row : Iterables.partition(report.coverage().keySet(), RULES_IN_A_ROW)) {
      StringBuilder line = new StringBuilder();
      row.forEach(
          rule -> line.append(String.format("%9d %-20s", report.coverage().get(rule), rule)));
      out.println(line.toString().stripTrailing());
    }
    if (!report.unreached().isEmpty()) {
      out.println("Never reached: " + String.join(", ", report.unreached()));
    }
    // Failures come last, where the eye lands.
    report.findings().stream()
        .sorted(
            Comparator.comparing(Finding::failed)
                .thenComparing(
                    one -> one.counterexample().flatMap(Counterexample::program).isPresent()))
        .forEach(finding -> printCounterexample(language, finding, out));
    out.println();
    if (!report.passed()
        && report.findings().stream()
            .filter(Finding::failed)
            .allMatch(finding -> isGenerated(language, finding))) {
      out.println(
          "Only generated lemmas fail. So mdt's method does not fit this language, which may still be sound.");
    }
    if (stopped && report.findings().stream().anyMatch(one -> one.counterexample().isEmpty())) {
      out.println("The search stopped there. With --keep-going it tests the other statements.");
    }
    out.println(
        report.passed()
            ? "No counterexample found. This is a test, not a proof."
            : "Found a counterexample. Repeat with --seed " + report.seed());
  }

  private static void printCounterexample(Language language, Finding finding, PrintWriter out) {
    if (finding.counterexample().isPresent()) {
      String heading =
          finding.failed() ? "Counterexample to %s:" : "Witness against %s, which is waived:";
      out.println();
      out.println(String.format(heading, finding.name()));
      finding.counterexample().get().lines(language).forEach(line -> out.println("  " + line));
    }
  }

  private static boolean isGenerated(Language language, Finding finding) {
    return language.obligations().stream()
        .anyMatch(one -> one.isGeneratedLemma() && one.theorem().name().equals(finding.name()));
  }

  private static String status(Finding finding, boolean stopped) {
    if (finding.counterexample().isPresent()) {
      return finding.failed() ? "false" : "witness";
    }
    return stopped || finding.tested() == 0 ? "untested" : "tested";
  }

  /** Returns a report as JSON, given whether a counterexample stopped the search. */
  public static JsonObject toJson(Language language, TestReport report, boolean stopped) {
    JsonArray properties = new JsonArray();
    for (Finding finding : report.findings()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", finding.name());
      entry.addProperty("kind", Json.word(finding.kind()));
      entry.addProperty("status", status(finding, stopped));
      entry.addProperty("tries", finding.tested());
      entry.addProperty("cutOff", finding.cutOff());
      entry.addProperty("exhaustedSize", finding.exhaustedSize());
      finding.counterexample().ifPresent(found -> entry.add("counterexample", toJson(found)));
      properties.add(entry);
    }
    JsonObject coverage = new JsonObject();
    report.coverage().forEach(coverage::addProperty);
    JsonObject result = Json.object("features", Json.strings(language.features()));
    result.addProperty("seed", report.seed());
    result.addProperty("passed", report.passed());
    result.addProperty("stopped", stopped);
    result.add("properties", properties);
    result.add("coverage", coverage);
    result.add("unreached", Json.strings(report.unreached()));
    return result;
  }

  static JsonObject toJson(Counterexample found) {
    JsonObject entry = new JsonObject();
    if (found.program().isPresent()) {
      Counterexample.Program program = found.program().get();
      entry.addProperty("program", program.text());
      program.type().ifPresent(type -> entry.addProperty("type", type));
      if (program.step().isPresent()) {
        Counterexample.Step step = program.step().get();
        entry.addProperty("next", step.next());
        entry.add("rules", Json.strings(step.rules()));
        step.type().ifPresent(type -> entry.addProperty("typeAfter", type));
      }
    }
    entry.add("given", Json.strings(found.given()));
    entry.addProperty("fault", found.fault());
    return entry;
  }
}
