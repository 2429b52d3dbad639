package mdt.core.export;

import static mdt.core.export.Statements.concat;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
import mdt.core.export.ProofConstant.Introduction;
import mdt.core.export.ProofConstant.Inversion;
import mdt.core.export.ProofConstant.Law;
import mdt.core.export.ProofConstant.Property;
import mdt.core.export.ProofConstant.ProvedClause;
import mdt.core.export.ProofConstant.SortLaw;
import mdt.core.export.ProofContext.Assumptions;
import mdt.core.export.ProofContext.Evidence;
import mdt.core.export.ProofTerm.Absurd;
import mdt.core.export.ProofTerm.Apply;
import mdt.core.export.ProofTerm.Cite;
import mdt.core.export.ProofTerm.Hypothesis;
import mdt.core.export.ProofTerm.InductionHypothesis;
import mdt.core.export.ProofTerm.Lambda;
import mdt.core.export.ProofTerm.Let;
import mdt.core.export.ProofTerm.Match;
import mdt.core.export.ProofTerm.Motive;
import mdt.core.export.ProofTerm.Premise;
import mdt.core.export.ProofTerm.Reading;
import mdt.core.export.ProofTerm.Replace;
import mdt.core.export.ProofTerm.Totality;
import mdt.core.export.ProofTerm.Witness;
import mdt.core.kernel.Functions;
import mdt.core.kernel.InitialGoal;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;
import mdt.core.kernel.Proved;
import mdt.core.rule.Mentions;
import mdt.core.term.TermPatterns;
import org.jspecify.annotations.Nullable;

/**
 * Translates the kernel's proofs into {@link ProofTerm}s, step for step. The kernel has accepted
 * each step, so the goal and the facts have the form that the step needs.
 */
public final class ProofTranslator implements Proof.Visitor<ProofTerm> {
  private final Proved proved;

  /** Subproofs share the context, so a step copies it before any change. */
  private final ProofContext context;

  /** The solved equations are already applied to the goal. */
  private final Formula goal;

  private ProofTranslator(Proved proved, ProofContext context, Formula goal) {
    this.proved = proved;
    this.context = context;
    this.goal = context.resolve(goal);
  }

  /**
   * Translates the case of a rule. If the theorem has no clause for the rule's judgment, the case
   * is trivially true.
   *
   * <p>The caller binds the rule's variables, at {@link Kernel#RULE_SERIAL}, and its premises, as
   * the hypotheses 0, 1, …. The result binds the clause's variables and its {@link
   * Statements#inductionHypotheses}.
   */
  public static ProofTerm translate(Proved proved, Rule rule) {
    Clause clause = proved.theorem().clauseFor(rule.judgment()).orElse(null);
    if (clause == null) {
      return cite(Law.TRUTH);
    }
    InitialGoal start = InitialGoal.of(clause, rule);
    ProofContext context = new ProofContext(Functions.of(proved.language()));
    int premises = rule.premises().size();
    for (int i = 0; i < premises; i++) {
      Atom premise = start.facts().get(i);
      Reading reading =
          premise.relation() instanceof Judgment ? Reading.INDUCTIVE : Reading.DERIVABLE;
      context.put(i, new Evidence(context.fresh(), premise, reading));
    }
    Assumptions equations =
        context.equate(start.subject().arguments(), start.conclusion().arguments());
    List<Hypothesis> hypotheses =
        context.assume(premises, start.facts().subList(premises, start.facts().size()));
    return new Lambda(
        Statements.rename(clause.variables(), Kernel.CLAUSE_SERIAL),
        concat(equations.names(), hypotheses),
        0,
        new ProofTranslator(proved, context, start.goal())
            .solve(context, equations.facts(), proved.cases().get(rule)));
  }

  static ProofTerm cite(ProofConstant constant, ProofTerm... proofs) {
    return new Cite(constant, List.of(), List.of(proofs));
  }

  /** Cites a property of the terms' sort, at those terms. */
  static ProofTerm cite(Property property, List<Term<?>> terms, ProofTerm... proofs) {
    return new Cite(new SortLaw(property, terms.get(0).sort()), terms, List.of(proofs));
  }

  private ProofTerm prove(ProofContext inner, Proof proof, Formula wanted) {
    return proof.accept(new ProofTranslator(proved, inner, wanted));
  }

  /** Solves the equations, and goes on with the rest. If there is no rest, the equations clash. */
  private ProofTerm solve(ProofContext inner, List<Evidence> equations, @Nullable Proof rest) {
    return rest == null
        ? new Absurd(goal, inner.refute(equations))
        : inner.solve(equations, goal, () -> prove(inner, rest, goal));
  }

  @Override
  public ProofTerm fact(Proof.Fact step) {
    return derivable(step.fact()).proof();
  }

  @Override
  public ProofTerm byRule(Proof.ByRule step) {
    Rule rule = step.rule();
    return new Cite(
        new Introduction(rule),
        resolve(step.terms()),
        proveAll(step.premises(), rule.premises(), rule.instance(step.terms())));
  }

  @Override
  public ProofTerm byLemma(Proof.ByLemma step) {
    Clause clause = step.clause();
    return new Cite(
        new ProvedClause(step.lemma(), clause),
        resolve(step.terms()),
        proveAll(step.hypotheses(), Mentions.assumptions(clause), clause.instance(step.terms())));
  }

  @Override
  public ProofTerm byInduction(Proof.ByInduction step) {
    Evidence premise = context.fact(step.premise());
    Clause clause = proved.theorem().clauseFor(premise.atom().relation()).orElseThrow();
    return new InductionHypothesis(
        premise.atom(),
        premise.proof(),
        resolve(step.terms()),
        concat(
            Collections.nCopies(premise.atom().arguments().size(), cite(Law.COMPUTATION)),
            proveAll(step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()))));
  }

  @Override
  public ProofTerm evident(Proof.Evident step) {
    Atom atom = (Atom) goal;
    if (atom.relation() == Comparison.EQUAL) {
      return new Cite(Law.REFLEXIVITY, List.of(atom.argument(0)), List.of());
    }
    return atom.relation() == Comparison.DIFFER
        ? cite(Property.DISTINCT_LITERALS, atom.arguments(), cite(Law.COMPUTATION))
        : cite(Property.LIFTED, atom.arguments());
  }

  @Override
  public ProofTerm symmetry(Proof.Symmetry step) {
    return cite(Law.DISEQUALITY_SYMMETRY, context.fact(step.fact()).proof());
  }

  @Override
  public ProofTerm total(Proof.Total step) {
    return new Totality((Formula.Exists) goal);
  }

  @Override
  public ProofTerm functional(Proof.Functional step) {
    return cite(
        Law.TRANSITIVITY,
        cite(Law.SYMMETRY, context.fact(step.first()).proof()),
        context.fact(step.second()).proof());
  }

  @Override
  public ProofTerm decide(Proof.Decide step) {
    Atom second = goal.atoms().get(1);
    return second.relation() == Comparison.DIFFER
        ? cite(Property.DECIDABLE_EQUALITY, second.arguments())
        : new Cite(Law.TWO_VALUED, List.of(second.argument(0)), List.of());
  }

  @Override
  public ProofTerm both(Proof.Both step) {
    return Lists.reverse(proveAll(step.parts(), ((Formula.And) goal).parts(), variable -> variable))
        .stream()
        .reduce((later, part) -> cite(Law.AND_INTRO, part, later))
        .orElse(cite(Law.TRUTH));
  }

  @Override
  public ProofTerm either(Proof.Either step) {
    List<Formula> parts = ((Formula.Or) goal).parts();
    ProofTerm part = prove(context, step.part(), parts.get(step.index()));
    ProofTerm injected = step.index() == parts.size() - 1 ? part : cite(Law.OR_LEFT, part);
    for (int i = 0; i < step.index(); i++) {
      injected = cite(Law.OR_RIGHT, injected);
    }
    return injected;
  }

  @Override
  public ProofTerm witness(Proof.Witness step) {
    Formula.Exists exists = (Formula.Exists) goal;
    ProofTerm body = prove(context, step.body(), exists.open(step.term()));
    return new Witness(exists, context.resolve(step.term()), body);
  }

  @Override
  public ProofTerm have(Proof.Have step) {
    Formula formula = context.resolve(step.formula());
    ProofContext inner = new ProofContext(context);
    Hypothesis name = inner.assume(step.name(), formula);
    ProofTerm value = prove(context, step.proof(), formula);
    return new Let(name, Optional.of(formula), value, prove(inner, step.rest(), goal));
  }

  @Override
  public ProofTerm unpack(Proof.Unpack step) {
    Evidence whole = derivable(step.fact());
    List<Formula> parts = ((Formula.And) whole.formula()).parts();
    ProofContext inner = new ProofContext(context);
    Hypothesis name = inner.fresh();
    ProofTerm tail = name;
    for (int i = 0; i < parts.size(); i++) {
      ProofTerm part = i == parts.size() - 1 ? tail : cite(Law.AND_LEFT, tail);
      inner.put(step.first() + i, new Evidence(part, parts.get(i)));
      tail = cite(Law.AND_RIGHT, tail);
    }
    return new Let(
        name, Optional.of(whole.formula()), whole.proof(), prove(inner, step.rest(), goal));
  }

  @Override
  public ProofTerm obtain(Proof.Obtain step) {
    Evidence whole = derivable(step.fact());
    ProofContext inner = new ProofContext(context);
    Hypothesis name =
        inner.assume(step.name(), ((Formula.Exists) whole.formula()).open(step.variable()));
    Lambda branch =
        new Lambda(List.of(step.variable()), List.of(name), 0, prove(inner, step.rest(), goal));
    return new Match(Law.EXISTS_ELIM, whole.proof(), goal, List.of(branch));
  }

  @Override
  public ProofTerm cases(Proof.Cases step) {
    Evidence whole = derivable(step.fact());
    return split(context, step, whole.proof(), ((Formula.Or) whole.formula()).parts());
  }

  /** Takes the remaining disjuncts apart, one binary match at a time. */
  private ProofTerm split(
      ProofContext outer, Proof.Cases step, ProofTerm disjunction, List<Formula> remaining) {
    if (remaining.isEmpty()) {
      return new Absurd(goal, disjunction);
    }
    ProofContext inner = new ProofContext(outer);
    Hypothesis name = inner.assume(step.name(), remaining.get(0));
    ProofTerm first =
        prove(inner, step.branches().get(step.branches().size() - remaining.size()), goal);
    if (remaining.size() == 1) {
      return new Let(name, Optional.of(remaining.get(0)), disjunction, first);
    }
    ProofTerm others = split(inner, step, name, remaining.subList(1, remaining.size()));
    Lambda left = new Lambda(List.of(), List.of(name), 0, first);
    Lambda right = new Lambda(List.of(), List.of(name), 0, others);
    return new Match(Law.OR_ELIM, disjunction, goal, List.of(left, right));
  }

  @Override
  public ProofTerm rewrite(Proof.Rewrite step) {
    return solve(new ProofContext(context), List.of(context.fact(step.fact())), step.rest());
  }

  @Override
  public ProofTerm replace(Proof.Replace step) {
    Formula.Exists motive = (Formula.Exists) context.resolve(step.motive());
    return new Replace(
        Motive.of(motive),
        context.resolve(step.left()),
        context.resolve(step.right()),
        prove(
            context, step.equal(), new Atom(Comparison.EQUAL, List.of(step.left(), step.right()))),
        prove(context, step.rest(), motive.open(step.right())));
  }

  @Override
  public ProofTerm deferred(Proof.Deferred step) {
    return context.deferred(goal);
  }

  @Override
  public ProofTerm absurd(Proof.Absurd step) {
    Evidence fact = context.fact(step.fact());
    return fact.atom().relation() == Comparison.EQUAL
        ? solve(new ProofContext(context), List.of(fact), null)
        : new Absurd(goal, new Apply(fact.proof(), cite(Law.COMPUTATION)));
  }

  @Override
  public ProofTerm invert(Proof.Invert step) {
    Evidence fact = derivable(step.fact());
    Inversion inversion = smallestInversion(fact.atom());
    Map<Rule, Proof.Branch> given = Maps.uniqueIndex(step.branches(), Proof.Branch::rule);
    List<Lambda> branches = new ArrayList<>();
    for (Rule rule : inversion.rules()) {
      branches.add(branch(fact.atom(), rule, given.get(rule)));
    }
    return new Match(inversion, fact.proof(), goal, branches);
  }

  /** The kernel has no branch for a rule that clashes with the fact, but a match needs one. */
  private Lambda branch(Atom fact, Rule rule, Proof.@Nullable Branch branch) {
    int serial = branch == null ? 0 : branch.serial();
    List<Var<?>> variables = Statements.rename(rule.variables(), serial);
    ProofContext inner = new ProofContext(context);
    Assumptions equations =
        inner.equate(fact.arguments(), InitialGoal.renamed(rule.conclusion(), serial).arguments());
    if (branch == null) {
      ProofTerm refutation = solve(inner, equations.facts(), null);
      return new Lambda(variables, equations.names(), rule.premises().size(), refutation);
    }
    List<Hypothesis> premises =
        inner.assume(branch.first(), InitialGoal.renamed(rule.premises(), serial));
    ProofTerm body = solve(inner, equations.facts(), branch.proof());
    return new Lambda(variables, concat(equations.names(), premises), 0, body);
  }

  /** Picks the position at which the fact's constructor excludes the most rules. */
  private Inversion smallestInversion(Atom fact) {
    List<Rule> all = proved.language().rules((Judgment) fact.relation());
    Inversion best = new Inversion(fact, all, OptionalInt.empty());
    for (int i = 0; i < fact.arguments().size(); i++) {
      List<Rule> kept = new ArrayList<>();
      for (Rule rule : all) {
        if (!differAtRoots(fact.argument(i), rule.conclusion().argument(i))) {
          kept.add(rule);
        }
      }
      if (kept.size() < best.rules().size()) {
        best = new Inversion(fact, kept, OptionalInt.of(i));
      }
    }
    return best;
  }

  private static boolean differAtRoots(Term<?> a, Term<?> b) {
    return TermPatterns.isConstructed(a)
        && TermPatterns.isConstructed(b)
        && a.constructorNumber() != b.constructorNumber();
  }

  /** Returns a fact, without the induction hypothesis that it may carry. */
  private Evidence derivable(int number) {
    Evidence fact = context.fact(number);
    return fact.reading() == Reading.INDUCTIVE
        ? new Evidence(new Premise(fact.atom(), fact.proof()), fact.formula())
        : fact;
  }

  private List<ProofTerm> proveAll(
      List<Proof> proofs, List<? extends Formula> goals, Function<Var<?>, Term<?>> instance) {
    return IntStream.range(0, goals.size())
        .mapToObj(i -> prove(context, proofs.get(i), goals.get(i).substitute(instance)))
        .toList();
  }

  private List<Term<?>> resolve(List<Term<?>> terms) {
    return terms.stream().<Term<?>>map(context::resolve).toList();
  }
}
