package mdt.core.coq;

import static mdt.core.coq.Gallina.apply;
import static mdt.core.coq.Gallina.concat;
import static mdt.core.coq.Gallina.fun;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.coq.Facts.Evidence;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;
import mdt.core.kernel.Proved;

/** Turns the kernel's proof terms for one theorem into Coq terms, step for step. */
final class Translator {
  private final Gallina coq;
  private final Inversions inversions;
  private final Proved proved;

  Translator(Gallina coq, Inversions inversions, Proved proved) {
    this.coq = coq;
    this.inversions = inversions;
    this.proved = proved;
  }

  /** Proves the theorem's claim at a rule's conclusion, in a branch of {@link Functors#match}. */
  String ofCase(Rule rule) {
    Clause clause = proved.theorem().clauseFor(rule.judgment()).orElse(null);
    if (clause == null) {
      return "I";
    }
    Function<Var<?>, Term<?>> ofRule = variable -> variable.withSerial(Kernel.RULE_SERIAL);
    Function<Var<?>, Term<?>> ofClause = variable -> variable.withSerial(Kernel.CLAUSE_SERIAL);
    Facts facts = new Facts(coq);
    int count = 0;
    for (Atom premise : rule.premises()) {
      Evidence fact = facts.suppose(premise.substitute(ofRule));
      boolean recursive = premise.relation() instanceof Judgment;
      facts.put(count++, recursive ? new Evidence(fact.term(), fact.formula(), Gallina.SUB) : fact);
    }
    List<Evidence> equations =
        equate(facts, clause.subject().substitute(ofClause), rule.conclusion().substitute(ofRule));
    List<String> hypotheses = assume(facts, count, clause.hypotheses(), ofClause);
    Formula goal = clause.conclusion().substitute(ofClause);
    Proof proof = proved.cases().get(rule);
    List<String> variables = coq.terms(Gallina.rename(clause.variables(), Kernel.CLAUSE_SERIAL));
    return fun(
        concat(variables, concat(Facts.terms(equations), hypotheses)),
        proof == null
            ? facts.refute(equations, goal)
            : facts.solve(equations, goal, () -> prove(facts, proof, goal)));
  }

  private static List<Evidence> equate(Facts facts, Atom left, Atom right) {
    return Gallina.equations(left.arguments(), right.arguments()).stream()
        .map(facts::suppose)
        .toList();
  }

  private static List<String> assume(
      Facts facts, int first, List<Atom> atoms, Function<Var<?>, Term<?>> renaming) {
    List<String> names = new ArrayList<>();
    for (Atom atom : atoms) {
      Evidence fact = facts.suppose(atom.substitute(renaming));
      facts.put(first + names.size(), fact);
      names.add(fact.term());
    }
    return names;
  }

  /** Proves the goal with the equations applied. Never changes the facts that it is given. */
  private String prove(Facts facts, Proof proof, Formula unresolved) {
    Formula goal = facts.resolve(unresolved);
    if (proof instanceof Proof.Fact step) {
      return fact(facts, step.fact()).term();
    }
    if (proof instanceof Proof.ByRule step) {
      Rule rule = step.rule();
      return apply(
          coq.derived("by", coq.name(rule)),
          concat(
              terms(facts, step.terms()),
              proveAll(facts, step.premises(), rule.premises(), rule.instance(step.terms()))));
    }
    if (proof instanceof Proof.ByLemma step) {
      Clause clause = step.clause();
      List<Atom> needed = concat(List.of(clause.subject()), clause.hypotheses());
      return apply(
          coq.name(step.lemma(), clause),
          concat(
              terms(facts, step.terms()),
              proveAll(facts, step.hypotheses(), needed, clause.instance(step.terms()))));
    }
    if (proof instanceof Proof.ByInduction step) {
      Evidence premise = facts.get(step.premise());
      Clause clause = proved.theorem().clauseFor(premise.atom().relation()).orElseThrow();
      return apply(
          "proj2 " + recursion(premise),
          concat(
              concat(terms(facts, step.terms()), Gallina.reflexivity(premise.atom())),
              proveAll(
                  facts, step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()))));
    }
    if (proof instanceof Proof.Both step && goal instanceof Formula.And and) {
      return Lists.reverse(proveAll(facts, step.parts(), and.parts(), variable -> variable))
          .stream()
          .reduce((later, part) -> apply("conj", part, later))
          .orElse("I");
    }
    if (proof instanceof Proof.Either step && goal instanceof Formula.Or or) {
      String part = prove(facts, step.part(), or.parts().get(step.index()));
      String chosen = step.index() == or.parts().size() - 1 ? part : apply("or_introl", part);
      return "(or_intror ".repeat(step.index()) + chosen + ")".repeat(step.index());
    }
    if (proof instanceof Proof.Witness step && goal instanceof Formula.Exists exists) {
      return witness(
          exists, facts.term(step.term()), prove(facts, step.body(), exists.open(step.term())));
    }
    return eliminate(new Facts(facts), proof, goal);
  }

  private String eliminate(Facts facts, Proof proof, Formula goal) {
    if (proof instanceof Proof.Have step) {
      Formula formula = facts.resolve(step.formula());
      String shown = prove(facts, step.proof(), formula);
      Evidence fact = facts.suppose(formula);
      facts.put(step.name(), fact);
      return let(fact, shown, prove(facts, step.rest(), goal));
    }
    if (proof instanceof Proof.Unpack step) {
      Evidence whole = fact(facts, step.fact());
      Evidence named = facts.suppose(whole.formula());
      List<Formula> parts = ((Formula.And) whole.formula()).parts();
      String tail = named.term();
      for (int i = 0; i < parts.size(); i++) {
        String part = i == parts.size() - 1 ? tail : apply("proj1", tail);
        facts.put(step.first() + i, new Evidence(part, parts.get(i)));
        tail = apply("proj2", tail);
      }
      return let(named, whole.term(), prove(facts, step.rest(), goal));
    }
    if (proof instanceof Proof.Obtain step) {
      Evidence whole = fact(facts, step.fact());
      Evidence body = facts.suppose(((Formula.Exists) whole.formula()).open(step.variable()));
      facts.put(step.name(), body);
      List<String> bound = List.of(coq.term(step.variable()), body.term());
      return apply("obtain", whole.term(), type(goal), fun(bound, prove(facts, step.rest(), goal)));
    }
    if (proof instanceof Proof.Cases step) {
      Evidence whole = fact(facts, step.fact());
      return cases(facts, step, whole.term(), ((Formula.Or) whole.formula()).parts(), goal);
    }
    if (proof instanceof Proof.Rewrite step) {
      return facts.solve(
          List.of(facts.get(step.fact())), goal, () -> prove(facts, step.rest(), goal));
    }
    return proof instanceof Proof.Invert step
        ? invert(facts, step, goal)
        : leaf(facts, proof, goal);
  }

  private String cases(
      Facts facts, Proof.Cases step, String term, List<Formula> left, Formula goal) {
    if (left.isEmpty()) {
      return apply("False_ind", type(goal), term);
    }
    Facts inner = new Facts(facts);
    Evidence part = inner.suppose(left.get(0));
    inner.put(step.name(), part);
    String first = prove(inner, step.branches().get(step.branches().size() - left.size()), goal);
    if (left.size() == 1) {
      return let(part, term, first);
    }
    List<String> bound = List.of(part.term());
    String others = cases(inner, step, part.term(), left.subList(1, left.size()), goal);
    return apply("either", term, type(goal), fun(bound, first), fun(bound, others));
  }

  private String invert(Facts facts, Proof.Invert step, Formula goal) {
    Evidence fact = fact(facts, step.fact());
    Inversions.Inversion inversion = inversions.of(fact.atom(), (Judgment) fact.atom().relation());
    List<String> arguments = new ArrayList<>(List.of(fact.term(), type(goal)));
    for (Rule rule : inversion.rules()) {
      Proof.Branch branch =
          step.branches().stream().filter(it -> it.rule().equals(rule)).findFirst().orElse(null);
      int serial = branch == null ? 0 : branch.serial();
      Function<Var<?>, Term<?>> renaming = variable -> variable.withSerial(serial);
      Facts inner = new Facts(facts);
      List<Evidence> equations = equate(inner, fact.atom(), rule.conclusion().substitute(renaming));
      List<String> bound =
          concat(coq.terms(Gallina.rename(rule.variables(), serial)), Facts.terms(equations));
      if (branch == null) {
        List<String> unused = Collections.nCopies(rule.premises().size(), "_");
        arguments.add(fun(concat(bound, unused), inner.refute(equations, goal)));
      } else {
        List<String> premises = assume(inner, branch.first(), rule.premises(), renaming);
        arguments.add(
            fun(
                concat(bound, premises),
                inner.solve(equations, goal, () -> prove(inner, branch.proof(), goal))));
      }
    }
    return apply(inversion.lemma(), arguments);
  }

  private String leaf(Facts facts, Proof proof, Formula goal) {
    if (proof instanceof Proof.Absurd step) {
      Evidence fact = facts.get(step.fact());
      return fact.atom().relation() == Comparison.EQUAL
          ? facts.refute(List.of(fact), goal)
          : apply("False_ind", type(goal), apply(fact.term(), "eq_refl"));
    }
    if (proof instanceof Proof.Symmetry step) {
      return apply("not_eq_sym", facts.get(step.fact()).term());
    }
    if (proof instanceof Proof.Functional step) {
      return apply(
          "eq_trans",
          apply("eq_sym", facts.get(step.first()).term()),
          facts.get(step.second()).term());
    }
    Atom atom = goal.atoms().get(0);
    List<String> arguments = coq.terms(atom.arguments());
    if (proof instanceof Proof.Total && goal instanceof Formula.Exists exists) {
      String call = apply(coq.name(atom.relation()), arguments.subList(0, arguments.size() - 1));
      return witness(exists, call, "eq_refl");
    }
    String decider = coq.decider(atom.argument(0).sort());
    if (proof instanceof Proof.Decide) {
      return goal.atoms().get(1).relation() == Comparison.DIFFER
          ? apply("decide " + decider, arguments)
          : apply("two_valued", arguments.get(0));
    }
    if (atom.relation() == Comparison.EQUAL) {
      return apply("@eq_refl _", arguments.get(0));
    }
    return atom.relation() == Comparison.DIFFER
        ? apply("distinct " + decider, concat(arguments, List.of("eq_refl")))
        : apply(coq.derived(coq.name(atom.relation()), "always"), arguments);
  }

  /** A premise of the case is abstract: only the algebra's recursive call says that it holds. */
  private Evidence fact(Facts facts, int name) {
    Evidence fact = facts.get(name);
    return fact.relation().equals(Gallina.SUB)
        ? new Evidence(apply("proj1", recursion(fact)), fact.formula())
        : fact;
  }

  private String recursion(Evidence premise) {
    return apply("rec", coq.index(premise.atom()), premise.term());
  }

  private List<String> proveAll(
      Facts facts,
      List<Proof> proofs,
      List<? extends Formula> goals,
      Function<Var<?>, Term<?>> instance) {
    return IntStream.range(0, goals.size())
        .mapToObj(i -> prove(facts, proofs.get(i), goals.get(i).substitute(instance)))
        .toList();
  }

  private static List<String> terms(Facts facts, List<Term<?>> terms) {
    return terms.stream().map(facts::term).toList();
  }

  private String witness(Formula.Exists goal, String term, String proof) {
    String predicate =
        "(fun " + coq.binder(goal.variable()) + " => " + coq.formula(goal.body()) + ")";
    return apply("ex_intro", predicate, term, proof);
  }

  private String let(Evidence name, String value, String body) {
    return "(let %s : %s := %s in\n  %s)"
        .formatted(name.term(), coq.formula(name.formula()), value, body);
  }

  private String type(Formula formula) {
    return "(" + coq.formula(formula) + ")";
  }
}
