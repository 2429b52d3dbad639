package mdt.core.explain;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mdt.api.define.EntityDeclaration;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.source.FeatureText;
import mdt.api.source.Place;
import mdt.api.syntax.Node;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.mdtf.write.ProofText;
import mdt.core.print.Printer;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Proposal;
import mdt.core.rule.Provenance;
import mdt.core.rule.entity.Erasure;

/** Lays out statements and open cases as labelled lines. It runs no search. */
final class CaseText {
  private final Language language;
  private final Printer printer;

  CaseText(Language language, Printer printer) {
    this.language = language;
    this.printer = printer;
  }

  String statement(Theorem theorem) {
    List<String> lines = new ArrayList<>(List.of(theorem.name()));
    for (Clause clause : theorem.clauses()) {
      lines.add("");
      section(lines, "if", printer.print(clause.subject()));
      section(lines, "and", clause.hypotheses().stream().map(printer::print).toList());
      section(lines, "then", printer.print(clause.conclusion()));
    }
    return String.join("\n", lines);
  }

  /**
   * Shows the facts, the goal and what was tried. If quoting, it starts with the rule's line in its
   * feature file.
   */
  String goal(OpenCase open, boolean quoting) {
    Obligation obligation = language.obligation(open.theorem()).orElseThrow();
    Place place = place(open.rule());
    String verdict = heading(obligation, open.rule()) + " is not proved";
    List<String> lines = new ArrayList<>();
    lines.add(quoting && place.isInText() ? place.show(verdict) : verdict);

    CasePrinter names = new CasePrinter(printer);
    Erasure erasure = erasure(open, obligation);
    section(lines, "case", names.print(erasure.of(open.subject()).orElse(open.subject())));
    List<String> given = new ArrayList<>();
    for (Formula fact : open.facts()) {
      String note = open.inductive().contains(fact) ? "    (with its induction hypothesis)" : "";
      erasure.of(fact).ifPresent(shown -> given.add(names.print(shown) + note));
    }
    section(lines, "given", given);
    section(lines, "open goal", names.print(erasure.of(open.goal()).orElse(open.goal())));
    if (!erasure.dropped().isEmpty()) {
      section(
          lines,
          "not shown",
          Joiner.on(", ").join(erasure.dropped())
              + ", which these rules only hand on; see mdt rules --elaborated");
    }
    List<String> inverted =
        inverted(open).stream().map(rule -> rule + " of " + language.owner(rule)).toList();
    if (!inverted.isEmpty()) {
      section(lines, "inverted", String.join(", ", inverted));
    }
    if (!open.rule().judgment().isLifted() && !place.isInText()) {
      section(lines, "rule at", place.toString());
    }
    section(lines, "tried", String.join(", ", open.tried()));
    if (language.provenance(open.theorem()) instanceof Provenance.Inversion) {
      section(
          lines,
          "this means",
          List.of(
              "that two rules in a row may relate what no one rule does; \"directly\" is by a last rule that is not "
                  + open.rule(),
              "a rule may be unsound, which mdt test can show, or a judgment that the rules rest on may need a lemma that it is transitive"));
    }
    return String.join("\n", lines);
  }

  /** Shows a missing lemma, ready to paste into a feature file or a Java feature. */
  String proposal(Proposal proposal) {
    String text = String.join("\n", ProofText.toPaste(language, proposal.home(), proposal.lemma()));
    Optional<FeatureText> file =
        proposal.home().texts().stream().filter(FeatureText::isFile).findFirst();

    String claim = "\n  " + proposal.claim();
    if (file.isPresent()) {
      return claim + "; add it to " + file.get().name() + ":\n\n" + text + "\n";
    }
    String quoted = text.replace("\\", "\\\\").indent(8).stripTrailing();
    return "%s; add it to the define method of %s:\n    feature.read(\"\"\"\n%s \"\"\");"
        .formatted(claim, proposal.home(), quoted);
  }

  Place place(Rule rule) {
    return rule.judgment().isLifted() && rule.conclusion().argument(0) instanceof Node<?> node
        ? language.owner(rule).place(node.constructor()).orElse(rule.place())
        : rule.place();
  }

  /**
   * Quotes each rule that the case inverted, if that rule or the case's rule is in a feature file.
   */
  String invertedRules(OpenCase open) {
    StringBuilder text = new StringBuilder();
    for (Rule rule : inverted(open)) {
      if ((place(rule).isInText() || place(open.rule()).isInText()) && !rule.equals(open.rule())) {
        text.append('\n').append(place(rule).show("the case inverted " + rule));
      }
    }
    return text.toString();
  }

  /**
   * Decides which entities to hide: those that the features of the case's rules never mention.
   * Nothing is hidden in a generated case, or if hiding would make two of the formulas look the
   * same.
   */
  private Erasure erasure(OpenCase open, Obligation obligation) {
    Erasure asWritten =
        language.erasureAsIn(
            Stream.concat(Stream.of(open.rule()), open.inverted().stream())
                .map(language::owner)
                .distinct()
                .flatMap(part -> part.rules().stream().filter(rule -> !part.isDerived(rule)))
                .toList());
    List<Formula> shown =
        Stream.concat(open.facts().stream(), Stream.of(open.goal()))
            .flatMap(fact -> asWritten.of(fact).stream())
            .toList();
    boolean derived =
        obligation.owner().isDerived(open.theorem())
            || language.owner(open.rule()).isDerived(open.rule());
    return derived || Set.copyOf(shown).size() < shown.size()
        ? language
            .entityTable()
            .keeping(Lists.transform(language.entities(), EntityDeclaration::entity))
        : asWritten;
  }

  private List<Rule> inverted(OpenCase open) {
    return open.inverted().stream().filter(this::concernsAuthor).toList();
  }

  /** The rules of maps and of lists of emitted values tell an author nothing. */
  private boolean concernsAuthor(Rule rule) {
    Object source =
        rule.judgment().isLifted() ? ((Node<?>) rule.conclusion().argument(0)).constructor() : rule;
    return !language.owner(rule).isDerived(source)
        || !language.subjects(rule.conclusion()).isEmpty();
  }

  String heading(Obligation obligation, Rule rule) {
    String part = language.describe(language.owner(rule));
    String origin =
        language.obligation(obligation.theorem()).isPresent() ? "stated by" : "found for";
    return "rule %s of %s: its case of \"%s\", %s %s,"
        .formatted(rule, part, obligation.theorem(), origin, language.describe(obligation.owner()));
  }

  private static void section(List<String> lines, String label, List<String> content) {
    for (int i = 0; i < content.size(); i++) {
      lines.add(String.format("  %-10s %s", i == 0 ? label : "", content.get(i)));
    }
  }

  private static void section(List<String> lines, String label, String content) {
    section(lines, label, List.of(content));
  }
}
