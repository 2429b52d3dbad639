package mdt.core.kernel;

import static mdt.core.kernel.ProofRejected.require;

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
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations.Outcome;

/**
 * The inference rules of the logic, at one place in the proof of a case. Each method returns true
 * if its step proves the goal, and otherwise returns false or throws. No method changes its
 * context, so nothing leaks from one subproof to the next.
 */
final class ProofChecker implements Proof.Visitor<Boolean> {
  /**
   * What is fixed throughout the case of one rule.
   *
   * @param used collects the lemmas that the proof cites
   */
  record InductionCase(
      Theory theory,
      Theorem theorem,
      Rule rule,
      Function<Theorem, Optional<CheckedTheorem>> lemmas,
      Set<CheckedTheorem> used) {}

  private final InductionCase current;
  private final Theory theory;
  private final Context context;
  private final Formula goal;

  private ProofChecker(InductionCase current, Context context, Formula goal) {
    this.current = current;
    this.theory = current.theory();
    this.context = context;
    this.goal = goal;
  }

  static void check(InductionCase current, Context context, Proof proof, Formula goal) {
    if (!proof.accept(new ProofChecker(current, context, goal))) {
      throw new ProofRejected(
          proof.getClass().getSimpleName()
              + " does not apply to "
              + context.equations.resolve(goal));
    }
  }

  private boolean proves(Context inner, Proof proof, Formula wanted) {
    check(current, inner, proof, wanted);
    return true;
  }

  @Override
  public Boolean fact(Proof.Fact step) {
    context.requireSame(context.fact(step.fact()), goal);
    return true;
  }

  @Override
  public Boolean byRule(Proof.ByRule step) {
    Rule rule = step.rule();
    require(
        theory.declares(rule.judgment())
            && theory.rules(rule.judgment()).candidates(rule.conclusion()).contains(rule),
        "the rule is not one of the language's");
    requireInstance(rule.variables(), step.terms());
    context.requireSame(rule.conclusion().substitute(rule.instance(step.terms())), goal);
    return provesAll(step.premises(), rule.premises(), rule.instance(step.terms()));
  }

  @Override
  public Boolean byLemma(Proof.ByLemma step) {
    CheckedTheorem lemma =
        current
            .lemmas()
            .apply(step.lemma())
            .filter(proved -> proved.theory.equals(theory) && proved.statement.equals(step.lemma()))
            .orElseThrow(
                () ->
                    new ProofRejected(
                        "the lemma " + step.lemma() + " is not proved for this language"));
    Clause clause = step.clause();
    require(lemma.statement.clauses().contains(clause), "the clause is not one of the lemma's");
    current.used().add(lemma);
    requireInstance(clause.variables(), step.terms());
    context.requireSame(clause.conclusion().substitute(clause.instance(step.terms())), goal);
    List<Atom> needed = new ArrayList<>(clause.hypotheses());
    needed.add(0, clause.subject());
    return provesAll(step.hypotheses(), needed, clause.instance(step.terms()));
  }

  @Override
  public Boolean byInduction(Proof.ByInduction step) {
    require(
        step.premise() >= 0 && step.premise() < current.rule().premises().size(),
        "the induction hypothesis is only for the rule's premises");
    Clause clause =
        current
            .theorem()
            .clauseFor(current.rule().premises().get(step.premise()).relation())
            .orElseThrow(() -> new ProofRejected("the induction does not cover that premise"));
    requireInstance(clause.variables(), step.terms());
    context.requireSame(
        context.fact(step.premise()), clause.subject().substitute(clause.instance(step.terms())));
    context.requireSame(clause.conclusion().substitute(clause.instance(step.terms())), goal);
    return provesAll(step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()));
  }

  @Override
  public Boolean evident(Proof.Evident step) {
    // The theory has checked that a lifted sort's predicate holds of all well-formed terms.
    return (goal instanceof Atom atom
            && atom.relation() instanceof Judgment judgment
            && judgment.isLifted())
        || BuiltInRelations.isEvident(resolved());
  }

  @Override
  public Boolean symmetry(Proof.Symmetry step) {
    return BuiltInRelations.isSymmetric(context.fact(step.fact()), resolved());
  }

  @Override
  public Boolean total(Proof.Total step) {
    return BuiltInRelations.isTotality(resolved());
  }

  @Override
  public Boolean functional(Proof.Functional step) {
    return BuiltInRelations.isFunctionality(
        context.fact(step.first()), context.fact(step.second()), resolved());
  }

  @Override
  public Boolean decide(Proof.Decide step) {
    return BuiltInRelations.isDecision(resolved());
  }

  @Override
  public Boolean both(Proof.Both step) {
    return goal instanceof Formula.And and
        && provesAll(step.parts(), and.parts(), variable -> variable);
  }

  @Override
  public Boolean either(Proof.Either step) {
    if (!(goal instanceof Formula.Or or)) {
      return false;
    }
    require(step.index() >= 0 && step.index() < or.parts().size(), "there is no such disjunct");
    return proves(context, step.part(), or.parts().get(step.index()));
  }

  @Override
  public Boolean witness(Proof.Witness step) {
    if (!(goal instanceof Formula.Exists exists)) {
      return false;
    }
    requireInstance(List.of(exists.variable()), List.of(step.term()));
    return proves(context, step.body(), exists.open(step.term()));
  }

  @Override
  public Boolean have(Proof.Have step) {
    step.formula().forEachVariable(context::requireInScope);
    theory.requireWellFormed(step.formula());
    check(current, context, step.proof(), step.formula());
    Context inner = new Context(context);
    inner.assume(step.name(), step.formula());
    return proves(inner, step.rest(), goal);
  }

  @Override
  public Boolean unpack(Proof.Unpack step) {
    if (!(context.fact(step.fact()) instanceof Formula.And and)) {
      return false;
    }
    Context inner = new Context(context);
    inner.assume(step.first(), and.parts());
    return proves(inner, step.rest(), goal);
  }

  @Override
  public Boolean obtain(Proof.Obtain step) {
    if (!(context.fact(step.fact()) instanceof Formula.Exists exists)) {
      return false;
    }
    requireSort(step.variable(), exists.variable());
    Context inner = new Context(context);
    inner.declare(step.variable());
    inner.assume(step.name(), exists.open(step.variable()));
    return proves(inner, step.rest(), goal);
  }

  @Override
  public Boolean cases(Proof.Cases step) {
    if (!(context.fact(step.fact()) instanceof Formula.Or or)
        || or.parts().size() != step.branches().size()) {
      throw new ProofRejected("the branches are not those of a disjunction");
    }
    for (int i = 0; i < or.parts().size(); i++) {
      Context branch = new Context(context);
      branch.assume(step.name(), or.parts().get(i));
      check(current, branch, step.branches().get(i), goal);
    }
    return true;
  }

  @Override
  public Boolean rewrite(Proof.Rewrite step) {
    if (!(context.fact(step.fact()) instanceof Atom atom && atom.relation() == Comparison.EQUAL)) {
      return false;
    }
    Context inner = new Context(context);
    Outcome outcome = inner.equations.solve(atom.argument(0), atom.argument(1));
    require(outcome != Outcome.CYCLIC, "the equation's unifier is cyclic");
    require(outcome != Outcome.CLASH, "the equation has no unifier");
    return proves(inner, step.rest(), goal);
  }

  @Override
  public Boolean replace(Proof.Replace step) {
    Formula.Exists motive = step.motive();
    motive.forEachVariable(context::requireInScope);
    theory.requireWellFormed(motive);
    requireInstance(
        List.of(motive.variable(), motive.variable()), List.of(step.left(), step.right()));
    context.requireSame(motive.open(step.left()), goal);
    return proves(
            context, step.equal(), new Atom(Comparison.EQUAL, List.of(step.left(), step.right())))
        && proves(context, step.rest(), motive.open(step.right()));
  }

  @Override
  public Boolean deferred(Proof.Deferred step) {
    return context.equations.deferred().stream()
        .map(context.equations::resolve)
        .anyMatch(resolved()::equals);
  }

  @Override
  public Boolean absurd(Proof.Absurd step) {
    return BuiltInRelations.isAbsurd(context.fact(step.fact()), theory.functions());
  }

  @Override
  public Boolean invert(Proof.Invert step) {
    if (!(context.fact(step.fact()) instanceof Atom fact
        && fact.relation() instanceof Judgment judgment
        && theory.declares(judgment))) {
      throw new ProofRejected("only a judgment of the language can be inverted");
    }
    Map<Rule, Proof.Branch> branches = new HashMap<>();
    for (Proof.Branch branch : step.branches()) {
      require(branches.put(branch.rule(), branch) == null, "the inversion has a rule twice");
    }
    for (Rule rule : theory.rules(judgment).candidates(fact)) {
      Proof.Branch branch = branches.remove(rule);
      if (branch == null) {
        // The rule's own variables are apart from the fact's, whose serials are not 0.
        Atom conclusion = rule.conclusion();
        require(
            new SolvedForm(theory.functions()).solve(fact.arguments(), conclusion.arguments())
                == Outcome.CLASH,
            "the inversion omits the rule " + rule);
      } else {
        Context inner = new Context(context);
        inner.declare(rule.variables(), branch.serial());
        Outcome outcome =
            inner.equations.solve(
                fact.arguments(),
                InitialGoal.renamed(rule.conclusion(), branch.serial()).arguments());
        require(outcome != Outcome.CLASH, "the inversion has a rule that cannot apply");
        inner.assume(branch.first(), InitialGoal.renamed(rule.premises(), branch.serial()));
        check(current, inner, branch.proof(), goal);
      }
    }
    require(branches.isEmpty(), "the inversion has a rule that cannot apply");
    return true;
  }

  private Formula resolved() {
    return context.equations.resolve(goal);
  }

  private boolean provesAll(
      List<Proof> proofs, List<? extends Formula> goals, Function<Var<?>, Term<?>> instance) {
    require(proofs.size() == goals.size(), "there must be one proof for each premise");
    for (int i = 0; i < goals.size(); i++) {
      check(current, context, proofs.get(i), goals.get(i).substitute(instance));
    }
    return true;
  }

  private void requireInstance(List<Var<?>> variables, List<Term<?>> terms) {
    require(variables.size() == terms.size(), "there must be one term for each variable");
    for (int i = 0; i < terms.size(); i++) {
      requireSort(terms.get(i), variables.get(i));
      terms.get(i).forEachVariable(context::requireInScope);
      theory.requireWellFormed(terms.get(i));
    }
  }

  private static void requireSort(Term<?> term, Var<?> variable) {
    if (!term.sort().equals(variable.sort())) {
      throw new ProofRejected(term + " is not of sort " + variable.sort());
    }
  }
}
