package mdt.core.explain;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.kernel.Proof;
import mdt.core.print.Printer;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.search.Refuter;

/** Writes out open goals and finished proofs as a person would. */
public final class Explainer {
  private final Language language;
  private final Printer printer;
  private final Supplier<Refuter> refuter;

  private Explainer(Language language) {
    this.language = language;
    this.printer = Printer.of(language);
    this.refuter = Suppliers.memoize(() -> Refuter.of(language));
  }

  /** Returns the explainer for a language. */
  public static Explainer of(Language language) {
    return new Explainer(language);
  }

  /**
   * Names the features and the rule, and shows the facts, the goal, what was tried, and what a
   * brief search for a counterexample found.
   */
  public String describe(OpenCase open) {
    return goal(open)
        + "\n"
        + refuter.get().verdict(open.theorem(), open.rule()).indent(2).stripTrailing();
  }

  /** Describes an open case without searching for a counterexample. */
  public String goal(OpenCase open) {
    Wording wording = new Wording(printer);
    List<String> lines = new ArrayList<>();
    lines.add(heading(open.theorem(), open.rule()) + " is not proved");

    section(lines, "case", List.of(wording.of(open.subject())));
    section(
        lines,
        "given",
        open.facts().stream()
            .map(
                fact ->
                    wording.of(fact)
                        + (open.inductive().contains(fact)
                            ? "    (with its induction hypothesis)"
                            : ""))
            .toList());
    section(lines, "open goal", List.of(wording.of(open.goal())));
    if (!open.inverted().isEmpty()) {
      section(
          lines,
          "inverted",
          List.of(
              open.inverted().stream()
                  .map(rule -> rule + " of " + language.owner(rule))
                  .collect(Collectors.joining(", "))));
    }
    if (!open.rule().judgment().isLifted()) {
      section(lines, "rule at", List.of(open.rule().place().toString()));
    }
    section(lines, "tried", List.of(String.join(", ", open.tried())));

    return String.join("\n", lines);
  }

  /** Writes out what a theorem says, a clause to a paragraph. */
  public String state(Theorem theorem) {
    List<String> lines = new ArrayList<>(List.of(theorem.name()));
    for (Clause clause : theorem.clauses()) {
      lines.add("");
      section(lines, "if", List.of(printer.print(clause.subject())));
      section(lines, "and", clause.hypotheses().stream().map(printer::print).toList());
      section(lines, "then", List.of(printer.print(clause.conclusion())));
    }
    return String.join("\n", lines);
  }

  /** Shows the rule's case of each theorem that has one: its proof, or what was left open. */
  public String explain(Report report, Rule rule) {
    List<String> parts = new ArrayList<>();
    for (Verdict verdict : report.verdicts()) {
      if (verdict.obligation().scripts().containsKey(rule)) {
        parts.add(explain(verdict, rule));
      }
    }
    return parts.isEmpty()
        ? "no theorem goes by induction on " + rule.judgment() + ", so " + rule + " has no case"
        : String.join("\n\n", parts);
  }

  /** Shows one case of one theorem: its proof, or what was left open. */
  public String explain(Verdict verdict, Rule rule) {
    String heading = heading(verdict.theorem(), rule);
    if (verdict.proof().isEmpty()) {
      return verdict.open().stream()
          .filter(open -> open.rule().equals(rule))
          .findFirst()
          .map(this::describe)
          .orElse(
              heading
                  + (verdict.status() == Verdict.Status.WAIVED
                      ? " is waived"
                      : " has no open goal, but the theorem is not proved"));
    }
    Proof proof = verdict.proof().get().cases().get(rule);
    if (proof == null) {
      return heading + " cannot arise";
    }
    return heading
        + " is proved\n"
        + Narration.of(new Wording(printer), verdict.theorem(), rule, proof);
  }

  private String heading(Theorem theorem, Rule rule) {
    Part stater =
        language.obligations().stream()
            .filter(obligation -> obligation.theorem().equals(theorem))
            .findFirst()
            .orElseThrow()
            .owner();
    return "rule "
        + rule
        + " of "
        + language.describe(language.owner(rule))
        + ": its case of \""
        + theorem
        + "\", stated by "
        + language.describe(stater)
        + ",";
  }

  private static void section(List<String> lines, String label, List<String> content) {
    for (int i = 0; i < content.size(); i++) {
      lines.add(String.format("  %-10s %s", i == 0 ? label : "", content.get(i)));
    }
  }
}
