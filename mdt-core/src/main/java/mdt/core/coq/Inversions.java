package mdt.core.coq;

import static mdt.core.coq.Gallina.apply;
import static mdt.core.coq.Gallina.concat;
import static mdt.core.coq.Gallina.fun;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;

/**
 * Writes the inversion lemmas. Besides the general one, there is one for each constructor that
 * proofs meet at a judgment's position, so that the rules it excludes are refuted only once.
 */
final class Inversions {
  /** A lemma that takes a fact, a goal, and a proof of the goal for each of these rules. */
  record Inversion(String lemma, List<Rule> rules) {}

  private final Language language;
  private final Gallina coq;
  private final Functors functors;
  private final Map<String, String> special = new LinkedHashMap<>();

  Inversions(Language language, Gallina coq, Functors functors) {
    this.language = language;
    this.coq = coq;
    this.functors = functors;
  }

  /** Returns the inversion with the fewest branches. */
  Inversion of(Atom fact, Judgment judgment) {
    List<Rule> fewest = language.rules(judgment);
    int best = -1;
    for (int i = 0; i < fact.arguments().size(); i++) {
      int position = i;
      List<Rule> kept =
          language.rules(judgment).stream()
              .filter(
                  rule ->
                      !differAtRoots(fact.argument(position), rule.conclusion().argument(position)))
              .toList();
      if (kept.size() < fewest.size()) {
        fewest = kept;
        best = i;
      }
    }
    if (best < 0 || !(fact.argument(best) instanceof Node<?> node)) {
      return new Inversion("invert " + coq.index(fact), language.rules(judgment));
    }
    String name =
        coq.derived("invert", coq.name(judgment), "at" + best, coq.name(node.constructor()));
    Inversion inversion = new Inversion(name, fewest);
    if (!special.containsKey(name)) {
      special.put(name, specialise(inversion, judgment, best, node.constructor()));
    }
    return inversion;
  }

  private static boolean differAtRoots(Term<?> a, Term<?> b) {
    return a instanceof Node<?> m
        && b instanceof Node<?> n
        && !m.isCall()
        && !n.isCall()
        && !m.constructor().equals(n.constructor());
  }

  private String specialise(
      Inversion inversion, Judgment judgment, int position, Constructor<?> head) {
    List<Term<?>> arguments = new ArrayList<>(Gallina.general(judgment).arguments());
    arguments.set(position, head.apply(Gallina.variables("sub", head.parameters())));
    Atom fact = new Atom(judgment, arguments);
    List<Var<?>> variables = new ArrayList<>();
    fact.forEachVariable(variables::add);
    List<String> branches = new ArrayList<>(List.of(coq.index(fact), "layer", "Claim"));
    for (Rule rule : language.rules(judgment)) {
      int kept = inversion.rules().indexOf(rule);
      if (kept >= 0) {
        branches.add(Identifiers.hypothesis(kept));
      } else {
        int before = rule.variables().size() + position;
        int after = arguments.size() - position - 1 + rule.premises().size();
        String absurd = apply("apart", coq.derived(coq.name(head.sort()), "tag"), "index eq_refl");
        branches.add(
            fun(
                List.of("_ ".repeat(before) + "index" + " _".repeat(after)),
                "False_ind Claim " + absurd));
      }
    }
    List<String> bound =
        concat(List.of("layer Claim"), Identifiers.hypotheses(0, inversion.rules().size()));
    return Gallina.lemma(
        inversion.lemma()
            + (variables.isEmpty() ? "" : " {" + String.join(" ", coq.terms(variables)) + "}"),
        coq.formula(fact) + " -> " + elimination(fact, inversion.rules()),
        fun(bound, apply("invert", branches)));
  }

  private String elimination(Atom fact, List<Rule> rules) {
    StringBuilder out = new StringBuilder("forall Claim : Prop,");
    for (Rule rule : rules) {
      List<Atom> known =
          concat(
              Gallina.equations(fact.arguments(), rule.conclusion().arguments()), rule.premises());
      out.append(
          "\n  (" + coq.implication(rule.variables(), known, Gallina.HOLDS, "Claim") + ") ->");
    }
    return out + " Claim";
  }

  /** Returns the general lemma and those that {@link #of} has promised. */
  String lemmas() {
    StringBuilder out = new StringBuilder();
    StringBuilder cases = new StringBuilder();
    for (Judgment judgment : language.judgments()) {
      Atom fact = Gallina.general(judgment);
      String name = coq.derived(coq.name(judgment), "inverse");
      String arguments = String.join(" ", coq.terms(fact.arguments()));
      List<Var<?>> variables = new ArrayList<>();
      fact.forEachVariable(variables::add);
      String binders = variables.stream().map(coq::binder).collect(Collectors.joining(" "));
      out.append("Definition " + name + " " + binders + " : Prop := ");
      out.append(elimination(fact, language.rules(judgment)) + ".\n");
      cases.append("\n| " + coq.index(fact) + " => " + name + " " + arguments);
    }
    out.append("Definition inverse : rel := fun index => match index with" + cases + " end.\n");
    String split =
        functors.coproduct(
            "(fun H0 H1 layer => either layer (inverse index) H0 H1)",
            part ->
                fun(
                    List.of("layer : " + coq.name(part) + " holds index"),
                    functors.match(part, "inverse index", this::select)),
            "(False_ind (inverse index))");
    out.append(
        Gallina.lemma(
            "invert",
            "forall index, holds index -> inverse index",
            fun(List.of("index layer"), apply(split, "(unroll monotone index layer)"))));
    return out + String.join("", special.values());
  }

  private String select(Rule rule) {
    List<String> bound = new ArrayList<>(List.of("Claim"));
    language.rules(rule.judgment()).forEach(other -> bound.add(other.equals(rule) ? "rec" : "_"));
    List<String> arguments =
        concat(functors.variables(rule), Gallina.reflexivity(rule.conclusion()));
    return fun(bound, apply("rec", concat(arguments, Functors.premises(rule))));
  }
}
