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
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.term.scope.Scopes;

/**
 * The rules of the logic, at one place in the proof term of a case. Each method tells whether its
 * step applies to the goal, or throws. None changes the context, so nothing leaks from one subproof
 * to the next.
 */
final class Checker implements Proof.Visitor<Boolean> {
  /** What is fixed throughout a case, and the lemmas that it turns out to use. */
  record Case(
      Language language,
      Scopes scopes,
      Theorem theorem,
      Rule rule,
      Function<Theorem, Optional<Proved>> lemmas,
      Set<Proved> used) {}

  private final Case own;
  private final Language language;
  private final Context context;
  private final Formula goal;

  private Checker(Case own, Context context, Formula goal) {
    this.own = own;
    this.language = own.language();
    this.context = context;
    this.goal = goal;
  }

  static void check(Case own, Context context, Proof proof, Formula goal) {
    if (!proof.accept(new Checker(own, context, goal))) {
      throw new ProofRejected(
          proof.getClass().getSimpleName()
              + " does not apply to "
              + context.equations.resolve(goal));
    }
  }

  /** Checks that a clause speaks of the language's own terms. */
  static void checkStatement(Case own, Context context, Clause clause) {
    Checker checker = new Checker(own, context, clause.conclusion());
    checker.requireVocabulary(
        Formula.and(
            clause.subject(),
            Formula.and(clause.hypotheses().toArray(new Formula[0])),
            clause.conclusion()));
  }

  private boolean proves(Context inner, Proof proof, Formula wanted) {
    check(own, inner, proof, wanted);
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
        language.judgments().contains(rule.judgment())
            && language.candidates(rule.conclusion()).contains(rule),
        "the rule is not one of the language's");
    requireInstance(rule.variables(), step.terms());
    context.requireSame(rule.conclusion().substitute(rule.instance(step.terms())), goal);
    return provesAll(step.premises(), rule.premises(), rule.instance(step.terms()));
  }

  @Override
  public Boolean byLemma(Proof.ByLemma step) {
    Proved lemma =
        own.lemmas()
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
    own.used().add(lemma);
    requireInstance(clause.variables(), step.terms());
    context.requireSame(clause.conclusion().substitute(clause.instance(step.terms())), goal);
    List<Atom> needed = new ArrayList<>(clause.hypotheses());
    needed.add(0, clause.subject());
    return provesAll(step.hypotheses(), needed, clause.instance(step.terms()));
  }

  @Override
  public Boolean byInduction(Proof.ByInduction step) {
    require(
        step.premise() >= 0 && step.premise() < own.rule().premises().size(),
        "the induction hypothesis is only for the rule's premises");
    Clause clause =
        own.theorem()
            .clauseFor(own.rule().premises().get(step.premise()).relation())
            .orElseThrow(() -> new ProofRejected("the induction does not cover that premise"));
    requireInstance(clause.variables(), step.terms());
    context.requireSame(
        context.fact(step.premise()), clause.subject().substitute(clause.instance(step.terms())));
    context.requireSame(clause.conclusion().substitute(clause.instance(step.terms())), goal);
    return provesAll(step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()));
  }

  @Override
  public Boolean evident(Proof.Evident step) {
    return Literals.isEvident(resolved());
  }

  @Override
  public Boolean symmetry(Proof.Symmetry step) {
    return Literals.isSymmetric(context.fact(step.fact()), resolved());
  }

  @Override
  public Boolean total(Proof.Total step) {
    return Literals.isTotality(resolved());
  }

  @Override
  public Boolean functional(Proof.Functional step) {
    return Literals.isFunctionality(
        context.fact(step.first()), context.fact(step.second()), resolved());
  }

  @Override
  public Boolean decide(Proof.Decide step) {
    return Literals.isDecision(resolved());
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
    requireVocabulary(step.formula());
    check(own, context, step.proof(), step.formula());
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
    inner.assume(step.first(), and.parts(), variable -> variable);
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
      check(own, branch, step.branches().get(i), goal);
    }
    return true;
  }

  @Override
  public Boolean rewrite(Proof.Rewrite step) {
    if (!(context.fact(step.fact()) instanceof Atom atom && atom.relation() == Comparison.EQUAL)) {
      return false;
    }
    Context inner = new Context(context);
    Equations.Outcome outcome = inner.equations.solve(atom.argument(0), atom.argument(1));
    require(outcome != Equations.Outcome.CYCLIC, "the equation's unifier is cyclic");
    require(outcome != Equations.Outcome.CLASH, "the equation has no unifier");
    return proves(inner, step.rest(), goal);
  }

  @Override
  public Boolean replace(Proof.Replace step) {
    Formula.Exists motive = step.motive();
    motive.forEachVariable(context::requireInScope);
    requireVocabulary(motive);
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
    return Literals.isAbsurd(context.fact(step.fact()), context.functions);
  }

  @Override
  public Boolean invert(Proof.Invert step) {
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
            new Equations(context.functions).solve(fact.arguments(), conclusion.arguments())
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
        check(own, inner, branch.proof(), goal);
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
      check(own, context, proofs.get(i), goals.get(i).substitute(instance));
    }
    return true;
  }

  private void requireInstance(List<Var<?>> variables, List<Term<?>> terms) {
    require(variables.size() == terms.size(), "there must be one term for each variable");
    for (int i = 0; i < terms.size(); i++) {
      requireSort(terms.get(i), variables.get(i));
      terms.get(i).forEachVariable(context::requireInScope);
      requireConstructors(terms.get(i));
    }
  }

  private static void requireSort(Term<?> term, Var<?> variable) {
    if (!term.sort().equals(variable.sort())) {
      throw new ProofRejected(term + " is not of sort " + variable.sort());
    }
  }

  // A formula about what the language lacks could not be stated in Coq.
  private void requireVocabulary(Formula formula) {
    if (formula instanceof Atom atom) {
      require(
          !(atom.relation() instanceof Judgment) || language.judgments().contains(atom.relation()),
          "a judgment is not one of the language's");
      atom.arguments().forEach(this::requireConstructors);
    } else if (formula instanceof Formula.Exists exists) {
      Sort<?> sort = exists.variable().sort();
      require(
          sort.isLiteral() || language.sorts().contains(sort),
          "a sort is not one of the language's");
      requireVocabulary(exists.body());
    } else {
      (formula instanceof Formula.And and ? and.parts() : ((Formula.Or) formula).parts())
          .forEach(this::requireVocabulary);
    }
  }

  // A foreign constructor could make an empty sort seem inhabited.
  private void requireConstructors(Term<?> term) {
    require(!term.isBoundName(), "a bound name is outside a binder");
    if (term instanceof Node<?> node) {
      require(
          language.signature().constructors().contains(node.constructor())
              || context.functions.defines(node.constructor()),
          "a constructor is not one of the language's");
      // A binder has one possible name, which is all that induction on syntax covers.
      for (int i = 0; i < node.arity(); i++) {
        if (own.scopes().isName(node.constructor(), i)) {
          require(node.argument(i).isBoundName(), "a binder has a name of its own");
        } else {
          requireConstructors(node.argument(i));
        }
      }
    }
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ProofRejected(otherwise);
    }
  }
}
