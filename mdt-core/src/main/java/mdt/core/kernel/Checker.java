package mdt.core.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;

/** The rules of the logic, applied to the proof term of one case. */
final class Checker {
  private final Language language;
  private final Theorem theorem;
  private final Rule caseRule;
  private final Function<Theorem, Optional<Proved>> lemmas;
  private final Set<Proved> used;

  Checker(
      Language language,
      Theorem theorem,
      Rule caseRule,
      Function<Theorem, Optional<Proved>> lemmas,
      Set<Proved> used) {
    this.language = language;
    this.theorem = theorem;
    this.caseRule = caseRule;
    this.lemmas = lemmas;
    this.used = used;
  }

  /** Never changes the context that it is given, so nothing leaks from one subproof to the next. */
  void check(Context context, Proof proof, Formula goal) {
    if (proof instanceof Proof.Fact step) {
      context.requireSame(context.fact(step.fact()), goal);
    } else if (proof instanceof Proof.ByRule step) {
      byRule(context, step, goal);
    } else if (proof instanceof Proof.ByLemma step) {
      byLemma(context, step, goal);
    } else if (proof instanceof Proof.ByInduction step) {
      byInduction(context, step, goal);
    } else if (proof instanceof Proof.Both step && goal instanceof Formula.And and) {
      checkAll(context, step.parts(), and.parts(), variable -> variable);
    } else if (proof instanceof Proof.Either step && goal instanceof Formula.Or or) {
      require(step.index() >= 0 && step.index() < or.parts().size(), "there is no such disjunct");
      check(context, step.part(), or.parts().get(step.index()));
    } else if (proof instanceof Proof.Witness step && goal instanceof Formula.Exists exists) {
      requireInstance(context, List.of(exists.variable()), List.of(step.term()));
      check(context, step.body(), exists.open(step.term()));
    } else if (proof instanceof Proof.Cases step) {
      cases(context, step, goal);
    } else if (proof instanceof Proof.Invert step) {
      invert(context, step, goal);
    } else if (!Literals.proves(context, proof, context.equations.resolve(goal))) {
      Context extended = new Context(context);
      Proof rest = extend(extended, proof, goal);
      check(extended, rest, goal);
    }
  }

  /** Takes a step that adds to the context, and returns the rest of the proof. */
  private Proof extend(Context context, Proof proof, Formula goal) {
    if (proof instanceof Proof.Have step) {
      step.formula().forEachVariable(context::requireInScope);
      step.formula().atoms().forEach(atom -> atom.arguments().forEach(this::requireConstructors));
      check(context, step.proof(), step.formula());
      context.assume(step.name(), step.formula());
      return step.rest();
    }
    if (proof instanceof Proof.Unpack step
        && context.fact(step.fact()) instanceof Formula.And and) {
      context.assume(step.first(), and.parts(), variable -> variable);
      return step.rest();
    }
    if (proof instanceof Proof.Obtain step
        && context.fact(step.fact()) instanceof Formula.Exists exists) {
      context.declare(step.variable());
      requireInstance(context, List.of(exists.variable()), List.of(step.variable()));
      context.assume(step.name(), exists.open(step.variable()));
      return step.rest();
    }
    if (proof instanceof Proof.Rewrite step
        && context.fact(step.fact()) instanceof Atom atom
        && atom.relation() == Comparison.EQUAL) {
      Equations.Outcome outcome = context.equations.solve(atom.argument(0), atom.argument(1));
      require(outcome != Equations.Outcome.CYCLIC, "the equation's unifier is cyclic");
      require(outcome != Equations.Outcome.CLASH, "the equation has no unifier");
      return step.rest();
    }
    throw new ProofRejected(
        proof.getClass().getSimpleName() + " does not apply to " + context.equations.resolve(goal));
  }

  private void byRule(Context context, Proof.ByRule step, Formula goal) {
    Rule rule = step.rule();
    require(
        language.judgments().contains(rule.judgment())
            && language.candidates(rule.conclusion()).contains(rule),
        "the rule is not one of the language's");
    requireInstance(context, rule.variables(), step.terms());
    context.requireSame(rule.conclusion().substitute(rule.instance(step.terms())), goal);
    checkAll(context, step.premises(), rule.premises(), rule.instance(step.terms()));
  }

  private void byLemma(Context context, Proof.ByLemma step, Formula goal) {
    Proved lemma =
        lemmas
            .apply(step.lemma())
            .filter(
                proved ->
                    proved.language().equals(language) && proved.theorem().equals(step.lemma()))
            .orElseThrow(
                () ->
                    new ProofRejected(
                        "the lemma " + step.lemma() + " is not proved for this language"));
    Clause clause = step.clause();
    require(lemma.theorem().clauses().contains(clause), "the clause is not one of the lemma's");
    used.add(lemma);
    requireInstance(context, clause.variables(), step.terms());
    context.requireSame(clause.conclusion().substitute(clause.instance(step.terms())), goal);
    List<Atom> needed = new ArrayList<>(clause.hypotheses());
    needed.add(0, clause.subject());
    checkAll(context, step.hypotheses(), needed, clause.instance(step.terms()));
  }

  private void byInduction(Context context, Proof.ByInduction step, Formula goal) {
    require(
        step.premise() >= 0 && step.premise() < caseRule.premises().size(),
        "the induction hypothesis is only for the rule's premises");
    Clause clause =
        theorem
            .clauseFor(caseRule.premises().get(step.premise()).relation())
            .orElseThrow(() -> new ProofRejected("the induction does not cover that premise"));
    requireInstance(context, clause.variables(), step.terms());
    context.requireSame(
        context.fact(step.premise()), clause.subject().substitute(clause.instance(step.terms())));
    context.requireSame(clause.conclusion().substitute(clause.instance(step.terms())), goal);
    checkAll(context, step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()));
  }

  private void cases(Context context, Proof.Cases step, Formula goal) {
    if (!(context.fact(step.fact()) instanceof Formula.Or or)
        || or.parts().size() != step.branches().size()) {
      throw new ProofRejected("the branches are not those of a disjunction");
    }
    for (int i = 0; i < or.parts().size(); i++) {
      Context branch = new Context(context);
      branch.assume(step.name(), or.parts().get(i));
      check(branch, step.branches().get(i), goal);
    }
  }

  private void invert(Context context, Proof.Invert step, Formula goal) {
    if (!(context.fact(step.fact()) instanceof Atom fact
        && fact.relation() instanceof Judgment judgment
        && language.judgments().contains(judgment))) {
      throw new ProofRejected("only a judgment of the language can be inverted");
    }
    Map<Rule, Proof.Branch> branches = new HashMap<>();
    for (Proof.Branch branch : step.branches()) {
      require(branches.put(branch.rule(), branch) == null, "the inversion has a rule twice");
    }
    for (Rule rule : language.candidates(fact)) {
      Proof.Branch branch = branches.remove(rule);
      if (branch == null) {
        // The rule's own variables are apart from the fact's, whose serials are not 0.
        Atom conclusion = rule.conclusion();
        require(
            new Equations().solve(fact.arguments(), conclusion.arguments())
                == Equations.Outcome.CLASH,
            "the inversion omits the rule " + rule);
      } else {
        Context inner = new Context(context);
        Function<Var<?>, Term<?>> renaming = inner.declare(rule.variables(), branch.serial());
        Equations.Outcome outcome =
            inner.equations.solve(
                fact.arguments(), rule.conclusion().substitute(renaming).arguments());
        require(outcome != Equations.Outcome.CLASH, "the inversion has a rule that cannot apply");
        inner.assume(branch.first(), rule.premises(), renaming);
        check(inner, branch.proof(), goal);
      }
    }
    require(branches.isEmpty(), "the inversion has a rule that cannot apply");
  }

  private void checkAll(
      Context context,
      List<Proof> proofs,
      List<? extends Formula> goals,
      Function<Var<?>, Term<?>> instance) {
    require(proofs.size() == goals.size(), "there must be one proof for each premise");
    for (int i = 0; i < goals.size(); i++) {
      check(context, proofs.get(i), goals.get(i).substitute(instance));
    }
  }

  private void requireInstance(Context context, List<Var<?>> variables, List<Term<?>> terms) {
    require(variables.size() == terms.size(), "there must be one term for each variable");
    for (int i = 0; i < terms.size(); i++) {
      if (!terms.get(i).sort().equals(variables.get(i).sort())) {
        throw new ProofRejected(terms.get(i) + " is not of sort " + variables.get(i).sort());
      }
      terms.get(i).forEachVariable(context::requireInScope);
      requireConstructors(terms.get(i));
    }
  }

  // A foreign constructor could make an empty sort seem inhabited.
  private void requireConstructors(Term<?> term) {
    if (term instanceof Node<?> node) {
      require(
          language.signature().constructors().contains(node.constructor()),
          "a constructor is not one of the language's");
      node.arguments().forEach(this::requireConstructors);
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ProofRejected(otherwise);
    }
  }
}
