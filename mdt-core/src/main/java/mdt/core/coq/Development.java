package mdt.core.coq;

import static mdt.core.coq.Gallina.HOLDS;
import static mdt.core.coq.Gallina.apply;
import static mdt.core.coq.Gallina.concat;
import static mdt.core.coq.Gallina.fun;

import java.util.List;
import java.util.function.Function;
import mdt.api.define.Part;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Primitive;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.kernel.Proved;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.rule.Mentions;

/** Puts the Coq file together: the syntax, the rules, and each theorem as a fold. */
final class Development {
  private final Language language;
  private final Gallina coq = new Gallina();
  private final Functors functors;
  private final Inversions inversions;

  private Development(Language language) {
    this.language = language;
    functors = new Functors(language, coq);
    inversions = new Inversions(language, coq, functors);
  }

  static String of(Language language, Report report) {
    return new Development(language).text(report);
  }

  private String text(Report report) {
    Syntax syntax = new Syntax(language, coq);
    String sorts = syntax.declarations();
    String rules = functors.declarations();
    StringBuilder theorems = new StringBuilder();
    StringBuilder assumptions = new StringBuilder();
    for (Verdict verdict : report.verdicts()) {
      Theorem theorem = verdict.theorem();
      if (verdict.status() == Verdict.Status.WAIVED) {
        for (Obligation.Waiver waiver : verdict.obligation().waivers()) {
          String why =
              theorem + " is left out: " + waiver.feature() + " waives " + waiver.theorem();
          theorems.append("\n" + Identifiers.comment(why + ": " + waiver.reason()) + "\n");
        }
        continue;
      }
      theorems.append(theorem(verdict.proof().orElseThrow()));
      if (!verdict.isLemma()) {
        for (Clause clause : theorem.clauses()) {
          assumptions.append("Print Assumptions " + coq.name(theorem, clause) + ".\n");
        }
      }
    }
    return String.join(
        "\n",
        Identifiers.comment("Features: " + String.join(", ", language.features())),
        Prelude.LOGIC,
        "(* The syntax. *)",
        (language.functions().isEmpty() ? "" : Prelude.BINDERS)
            + sorts
            + Fixpoints.of(language, coq),
        Prelude.MENDLER,
        "Section Composed.\n\n(* The theorems hold whichever functions the primitives are. *)",
        primitives(),
        "(* The rules: one functor for each part. *)",
        rules,
        "(* What follows from the shape of the syntax and the rules. *)",
        syntax.noConfusion(),
        functors.lemmas(),
        inversions.lemmas(),
        "(* A carrier keeps the judgment itself, so that a case may use its premises. *)",
        "Definition keeping (Claim : rel) : rel := fun index => holds index /\\ Claim index.",
        theorems,
        "End Composed.\n",
        assumptions);
  }

  private String primitives() {
    StringBuilder out = new StringBuilder();
    for (Primitive primitive : coq.primitives()) {
      List<String> sorts = primitive.sorts().stream().map(coq::name).toList();
      out.append("Variable " + coq.name(primitive) + " : " + String.join(" -> ", sorts) + ".\n");
    }
    return out.toString();
  }

  private String theorem(Proved proved) {
    Theorem theorem = proved.theorem();
    String name = coq.name(theorem, theorem.clauses().get(0));
    String claim = coq.derived(name, "claim");
    String carrier = apply("keeping", claim);
    StringBuilder out = new StringBuilder("\n" + Identifiers.comment(theorem.name()) + "\n");
    out.append("Definition " + claim + " : rel := fun index => match index with");
    theorem.clauses().forEach(clause -> out.append(claim(clause)));
    out.append(theorem.clauses().size() < language.judgments().size() ? "\n| _ => True" : "");
    out.append("\nend.\n");
    Translator.Setting setting = new Translator.Setting(coq, inversions, proved);
    Function<Part, String> algebra = part -> coq.derived(name, coq.name(part), "alg");
    for (Part part : functors.parts()) {
      String functor = coq.name(part);
      String forget = "Sub holds (fun index H0 => proj1 (rec index H0)) index layer";
      String kept =
          apply(coq.derived(functor, "in"), "index", apply(coq.derived(functor, "fmap"), forget));
      String cases =
          functors.match(part, claim + " index", rule -> Translator.ofCase(setting, rule));
      out.append(
          Gallina.lemma(
              algebra.apply(part),
              apply("alg", functor, carrier),
              fun(List.of("Sub rec index layer"), apply("conj", kept, cases))));
    }
    String fold =
        "@fold rules " + carrier + " " + functors.coproduct("sum_alg", algebra, "zero_alg");
    for (Clause clause : theorem.clauses()) {
      List<Atom> given = Mentions.assumptions(clause);
      List<String> variables = coq.terms(clause.variables());
      String folded = "proj2 " + apply(fold, coq.index(clause.subject()), "H0");
      out.append(
          "Theorem %s : %s.\nProof. exact %s. Qed.\n"
              .formatted(
                  coq.name(theorem, clause),
                  coq.implication(
                      clause.variables(), given, HOLDS, coq.formula(clause.conclusion())),
                  fun(
                      concat(variables, List.of("H0")),
                      apply(folded, concat(variables, Gallina.reflexivity(clause.subject()))))));
    }
    return out.toString();
  }

  private String claim(Clause clause) {
    Atom general = Gallina.general(clause.judgment());
    List<Atom> given =
        concat(
            Gallina.equations(clause.subject().arguments(), general.arguments()),
            clause.hypotheses());
    return "\n| "
        + coq.index(general)
        + " => "
        + coq.implication(clause.variables(), given, HOLDS, coq.formula(clause.conclusion()));
  }
}
