package mdt.core.explain;

import com.google.common.base.Joiner;
import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
import mdt.core.kernel.Functions;
import mdt.core.kernel.Proof;
import mdt.core.mdtf.write.ProofText;
import mdt.core.print.Printer;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Proposal;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.rule.Mentions;
import mdt.core.rule.Provenance;
import mdt.core.rule.entity.Erasure;
import mdt.core.search.Counterexample;
import mdt.core.search.Refuter;

/** Writes out open goals and finished proofs as a person would. */
public final class Explainer {
  private final Language language;
  private final Printer printer;
  private final Supplier<Refuter> refuter;
  private final Supplier<Function<OpenCase, Optional<Proposal>>> proposer;
  private final Map<OpenCase, Optional<Proposal>> proposals = new ConcurrentHashMap<>();

  private Explainer(Language language) {
    this.language = language;
    this.printer = Printer.of(language);
    this.refuter = Suppliers.memoize(() -> Refuter.of(language));
    this.proposer = Suppliers.memoize(() -> Prover.proposer(language));
  }

  /** Returns the explainer for a language. */
  public static Explainer of(Language language) {
    return new Explainer(language);
  }

  /**
   * Names the features and the rule, and shows the facts, the goal, what was tried, and what a
   * brief search found: the lemma that it lacks, or a counterexample.
   */
  public String describe(OpenCase open) {
    Examination found = examine(open);
    return facts(open)
        + found.indentedSearch()
        + found.proposal().map(this::propose).orElse("")
        + sequel(open);
  }

  /**
   * What a brief search found out about an open case.
   *
   * @param search a {@link Refuter#verdict}, or nothing if a lemma is known to close the case
   */
  public record Examination(String search, Optional<Proposal> proposal) {
    /** Returns the search's lines as they follow a {@link #summary}. */
    public String indentedSearch() {
      return search.isEmpty() ? "" : "\n" + search.indent(2).stripTrailing();
    }
  }

  /** Looks for the lemma that a case lacks, and for a counterexample. A call may take a second. */
  public Examination examine(OpenCase open) {
    return new Examination(
        isClosedByALemma(open) ? "" : refuter().verdict(open.theorem(), open.rule()),
        // No lemma mends a case that is false.
        proposal(open).filter(unused -> counterexample(open).isEmpty()));
  }

  /** Returns the counterexample that {@link #examine} finds, if it finds one. */
  public Optional<Counterexample> counterexample(OpenCase open) {
    return isClosedByALemma(open)
        ? Optional.empty()
        : refuter().counterexample(open.theorem(), open.rule());
  }

  /** Returns what tells the false statements of this language's report from the unproved ones. */
  public Refutations refutations(Report report) {
    return new Refutations(this, report);
  }

  Refuter refuter() {
    return refuter.get();
  }

  private boolean isClosedByALemma(OpenCase open) {
    return proposal(open).filter(Proposal::tried).isPresent();
  }

  private Optional<Proposal> proposal(OpenCase open) {
    return proposals.computeIfAbsent(open, proposer.get());
  }

  /** Writes out, within a sentence, the clause that an open case belongs to. */
  String claim(OpenCase open) {
    Clause clause =
        Iterables.find(
            open.theorem().clauses(), one -> one.judgment().equals(open.rule().judgment()));
    return "if "
        + Mentions.assumptions(clause).stream()
            .map(printer::print)
            .collect(Collectors.joining(" and "))
        + ", then "
        + printer.print(clause.conclusion());
  }

  /**
   * Shows an open case's facts, its goal and what was tried, with no search and no place in a file.
   */
  public String summary(OpenCase open) {
    return facts(open, UnaryOperator.identity());
  }

  /** Describes an open case without searching for a counterexample. */
  public String goal(OpenCase open) {
    return facts(open)
        + proposal(open).filter(Proposal::tried).map(this::propose).orElse("")
        + sequel(open);
  }

  private String propose(Proposal proposal) {
    List<String> lemma = ProofText.toPaste(language, proposal.home(), proposal.lemma());
    Optional<FeatureText> file =
        proposal.home().texts().stream().filter(FeatureText::isFile).findFirst();
    String text = String.join("\n", lemma);
    return "\n  "
        + proposal.claim()
        + file.map(one -> "; add it to " + one.name() + ":\n\n" + text + "\n")
            .orElseGet(
                () ->
                    "; add it to the define method of "
                        + proposal.home()
                        + ":\n    feature.read(\"\"\"\n"
                        + text.replace("\\", "\\\\").indent(8).stripTrailing()
                        + " \"\"\");");
  }

  /** Returns where a rule was written or, for a derived one, its constructor. */
  public Place place(Rule rule) {
    return rule.judgment().isLifted() && rule.conclusion().argument(0) instanceof Node<?> node
        ? language.owner(rule).place(node.constructor()).orElse(rule.place())
        : rule.place();
  }

  /** Points at the inverted rules, if they or the case's own are in a feature file. */
  private String sequel(OpenCase open) {
    StringBuilder text = new StringBuilder();
    for (Rule rule : inverted(open)) {
      if ((place(rule).isInText() || place(open.rule()).isInText()) && !rule.equals(open.rule())) {
        text.append('\n').append(place(rule).show("the case inverted " + rule));
      }
    }
    return text.toString();
  }

  private String facts(OpenCase open) {
    Place place = place(open.rule());
    return facts(open, verdict -> place.isInText() ? place.show(verdict) : verdict);
  }

  private String facts(OpenCase open, UnaryOperator<String> located) {
    Wording wording = new Wording(printer);
    List<String> lines = new ArrayList<>();
    Obligation obligation = language.obligation(open.theorem()).orElseThrow();
    String verdict = heading(obligation, open.rule()) + " is not proved";
    boolean inFile = place(open.rule()).isInText();
    lines.add(located.apply(verdict));

    Erasure erasure = erasure(open, obligation);
    section(lines, "case", List.of(wording.of(erasure.of(open.subject()).orElse(open.subject()))));
    section(
        lines,
        "given",
        open.facts().stream()
            .flatMap(
                fact ->
                    erasure
                        .of(fact)
                        .map(
                            shown ->
                                wording.of(shown)
                                    + (open.inductive().contains(fact)
                                        ? "    (with its induction hypothesis)"
                                        : ""))
                        .stream())
            .toList());
    section(lines, "open goal", List.of(wording.of(erasure.of(open.goal()).orElse(open.goal()))));
    if (!erasure.dropped().isEmpty()) {
      section(
          lines,
          "not shown",
          List.of(
              Joiner.on(", ").join(erasure.dropped())
                  + ", which these rules only hand on; see mdt rules --elaborated"));
    }
    List<Rule> inverted = inverted(open);
    if (!inverted.isEmpty()) {
      section(
          lines,
          "inverted",
          List.of(
              inverted.stream()
                  .map(rule -> rule + " of " + language.owner(rule))
                  .collect(Collectors.joining(", "))));
    }
    if (!open.rule().judgment().isLifted() && !inFile) {
      section(lines, "rule at", List.of(open.rule().place().toString()));
    }
    section(lines, "tried", List.of(String.join(", ", open.tried())));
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

  /**
   * All is shown if nobody wrote the case, or if what is left out is all that tells the goal or two
   * facts apart.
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

  /** Leaves out the rules of maps and of lists of emitted values, which tell an author nothing. */
  private List<Rule> inverted(OpenCase open) {
    return open.inverted().stream()
        .filter(
            rule -> {
              Object source =
                  rule.judgment().isLifted()
                      ? ((Node<?>) rule.conclusion().argument(0)).constructor()
                      : rule;
              return !language.owner(rule).isDerived(source)
                  || !language.subjects(rule.conclusion()).isEmpty();
            })
        .toList();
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
        if (language.isRestated(verdict.theorem())) {
          parts.add("restated for subsumption: " + state(verdict.theorem()));
        }
        parts.add(explain(verdict, rule));
      }
    }
    return parts.isEmpty()
        ? "no theorem goes by induction on " + rule.judgment() + ", so " + rule + " has no case"
        : String.join("\n\n", parts);
  }

  /** Shows one case of one theorem: its proof, or what was left open. */
  public String explain(Verdict verdict, Rule rule) {
    String heading = heading(verdict.obligation(), rule);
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
        + Narration.of(
            new Wording(printer), Functions.of(language), verdict.theorem(), rule, proof);
  }

  private String heading(Obligation obligation, Rule rule) {
    return "rule "
        + rule
        + " of "
        + language.describe(language.owner(rule))
        + ": its case of \""
        + obligation.theorem()
        + (language.obligation(obligation.theorem()).isPresent()
            ? "\", stated by "
            : "\", found for ")
        + language.describe(obligation.owner())
        + ",";
  }

  private static void section(List<String> lines, String label, List<String> content) {
    for (int i = 0; i < content.size(); i++) {
      lines.add(String.format("  %-10s %s", i == 0 ? label : "", content.get(i)));
    }
  }
}
