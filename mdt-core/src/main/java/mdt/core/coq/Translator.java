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
import mdt.core.kernel.Functions;
import mdt.core.kernel.InitialGoal;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;
import mdt.core.kernel.Proved;
import mdt.core.rule.Mentions;
import org.jspecify.annotations.Nullable;

/** Turns the kernel's proof terms into Coq terms, step for step, at one place in a proof. */
final class Translator implements Proof.Visitor<String> {
  /** What the cases of one theorem share. */
  record Setting(Gallina coq, Inversions inversions, Proved proved) {}

  private final Setting setting;
  private final Gallina coq;

  /** They are copied before each change. */
  private final Facts facts;

  /** The equations are already applied to it. */
  private final Formula goal;

  private Translator(Setting setting, Facts facts, Formula goal) {
    this.setting = setting;
    this.coq = setting.coq();
    this.facts = facts;
    this.goal = facts.resolve(goal);
  }

  /** Proves the theorem's claim at a rule's conclusion, in a branch of {@link Functors#match}. */
  static String ofCase(Setting setting, Rule rule) {
    Clause clause = setting.proved().theorem().clauseFor(rule.judgment()).orElse(null);
    if (clause == null) {
      return "I";
    }
    InitialGoal opening = InitialGoal.of(clause, rule);
    Facts facts = new Facts(setting.coq(), Functions.of(setting.proved().language()));
    int count = rule.premises().size();
    for (int i = 0; i < count; i++) {
      Evidence fact = facts.suppose(opening.facts().get(i));
      boolean recursive = fact.atom().relation() instanceof Judgment;
      facts.put(i, recursive ? new Evidence(fact.term(), fact.formula(), Gallina.SUB) : fact);
    }
    List<Evidence> equations = facts.equate(opening.subject(), opening.conclusion());
    List<String> hypotheses =
        facts.assume(count, opening.facts().subList(count, opening.facts().size()));
    List<String> variables =
        setting.coq().terms(Gallina.rename(clause.variables(), Kernel.CLAUSE_SERIAL));
    return fun(
        concat(variables, concat(Facts.terms(equations), hypotheses)),
        new Translator(setting, facts, opening.goal())
            .solving(facts, equations, setting.proved().cases().get(rule)));
  }

  private String prove(Facts known, Proof proof, Formula wanted) {
    return proof.accept(new Translator(setting, known, wanted));
  }

  /** Without a proof to go on with, the equations clash. */
  private String solving(Facts inner, List<Evidence> equations, @Nullable Proof rest) {
    return rest == null
        ? apply("False_ind", type(goal), inner.refute(equations))
        : inner.solve(equations, goal, () -> prove(inner, rest, goal));
  }

  @Override
  public String fact(Proof.Fact step) {
    return holding(step.fact()).term();
  }

  @Override
  public String byRule(Proof.ByRule step) {
    Rule rule = step.rule();
    return apply(
        coq.derived("by", coq.name(rule)),
        concat(
            terms(step.terms()),
            proveAll(step.premises(), rule.premises(), rule.instance(step.terms()))));
  }

  @Override
  public String byLemma(Proof.ByLemma step) {
    Clause clause = step.clause();
    List<Atom> needed = Mentions.assumptions(clause);
    return apply(
        coq.name(step.lemma(), clause),
        concat(
            terms(step.terms()),
            proveAll(step.hypotheses(), needed, clause.instance(step.terms()))));
  }

  @Override
  public String byInduction(Proof.ByInduction step) {
    Evidence premise = facts.get(step.premise());
    Clause clause = setting.proved().theorem().clauseFor(premise.atom().relation()).orElseThrow();
    return apply(
        "proj2 " + recursion(premise),
        concat(
            concat(terms(step.terms()), Gallina.reflexivity(premise.atom())),
            proveAll(step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()))));
  }

  @Override
  public String evident(Proof.Evident step) {
    Atom atom = (Atom) goal;
    List<String> arguments = coq.terms(atom.arguments());
    if (atom.relation() == Comparison.EQUAL) {
      return apply("@eq_refl _", arguments.get(0));
    }
    return atom.relation() == Comparison.DIFFER
        ? apply(
            "distinct " + coq.decider(atom.argument(0).sort()),
            concat(arguments, List.of("eq_refl")))
        : apply(coq.derived(coq.name(atom.relation()), "always"), arguments);
  }

  @Override
  public String symmetry(Proof.Symmetry step) {
    return apply("not_eq_sym", facts.get(step.fact()).term());
  }

  @Override
  public String total(Proof.Total step) {
    Atom call = goal.atoms().get(0);
    return exhibit(apply(coq.name(call.relation()), coq.terms(call.inputs())), "eq_refl");
  }

  @Override
  public String functional(Proof.Functional step) {
    return apply(
        "eq_trans",
        apply("eq_sym", facts.get(step.first()).term()),
        facts.get(step.second()).term());
  }

  @Override
  public String decide(Proof.Decide step) {
    Atom second = goal.atoms().get(1);
    return second.relation() == Comparison.DIFFER
        ? apply("decide " + coq.decider(second.argument(0).sort()), coq.terms(second.arguments()))
        : apply("two_valued", coq.term(second.argument(0)));
  }

  @Override
  public String both(Proof.Both step) {
    return Lists.reverse(proveAll(step.parts(), ((Formula.And) goal).parts(), variable -> variable))
        .stream()
        .reduce((later, part) -> apply("conj", part, later))
        .orElse("I");
  }

  @Override
  public String either(Proof.Either step) {
    List<Formula> parts = ((Formula.Or) goal).parts();
    String part = prove(facts, step.part(), parts.get(step.index()));
    String chosen = step.index() == parts.size() - 1 ? part : apply("or_introl", part);
    return "(or_intror ".repeat(step.index()) + chosen + ")".repeat(step.index());
  }

  @Override
  public String witness(Proof.Witness step) {
    return exhibit(
        facts.term(step.term()),
        prove(facts, step.body(), ((Formula.Exists) goal).open(step.term())));
  }

  @Override
  public String have(Proof.Have step) {
    Facts inner = new Facts(facts);
    Evidence fact = inner.suppose(facts.resolve(step.formula()));
    inner.put(step.name(), fact);
    return let(fact, prove(facts, step.proof(), step.formula()), prove(inner, step.rest(), goal));
  }

  @Override
  public String unpack(Proof.Unpack step) {
    Evidence whole = holding(step.fact());
    Facts inner = new Facts(facts);
    Evidence named = inner.suppose(whole.formula());
    List<Formula> parts = ((Formula.And) whole.formula()).parts();
    String tail = named.term();
    for (int i = 0; i < parts.size(); i++) {
      String part = i == parts.size() - 1 ? tail : apply("proj1", tail);
      inner.put(step.first() + i, new Evidence(part, parts.get(i)));
      tail = apply("proj2", tail);
    }
    return let(named, whole.term(), prove(inner, step.rest(), goal));
  }

  @Override
  public String obtain(Proof.Obtain step) {
    Evidence whole = holding(step.fact());
    Facts inner = new Facts(facts);
    Evidence body = inner.suppose(((Formula.Exists) whole.formula()).open(step.variable()));
    inner.put(step.name(), body);
    List<String> bound = List.of(coq.term(step.variable()), body.term());
    return apply("obtain", whole.term(), type(goal), fun(bound, prove(inner, step.rest(), goal)));
  }

  @Override
  public String cases(Proof.Cases step) {
    Evidence whole = holding(step.fact());
    return split(facts, step, whole.term(), ((Formula.Or) whole.formula()).parts());
  }

  @Override
  public String rewrite(Proof.Rewrite step) {
    return solving(new Facts(facts), List.of(facts.get(step.fact())), step.rest());
  }

  @Override
  public String replace(Proof.Replace step) {
    Formula.Exists motive = (Formula.Exists) facts.resolve(step.motive());
    return apply(
        "@uncast _",
        predicate(motive),
        facts.term(step.left()),
        facts.term(step.right()),
        prove(facts, step.equal(), new Atom(Comparison.EQUAL, List.of(step.left(), step.right()))),
        prove(facts, step.rest(), motive.open(step.right())));
  }

  @Override
  public String deferred(Proof.Deferred step) {
    return facts.deferred(goal).term();
  }

  @Override
  public String absurd(Proof.Absurd step) {
    Evidence fact = facts.get(step.fact());
    return fact.atom().relation() == Comparison.EQUAL
        ? solving(new Facts(facts), List.of(fact), null)
        : apply("False_ind", type(goal), apply(fact.term(), "eq_refl"));
  }

  @Override
  public String invert(Proof.Invert step) {
    Evidence fact = holding(step.fact());
    Inversions.Inversion inversion =
        setting.inversions().of(fact.atom(), (Judgment) fact.atom().relation());
    List<String> arguments = new ArrayList<>(List.of(fact.term(), type(goal)));
    for (Rule rule : inversion.rules()) {
      Proof.Branch branch =
          step.branches().stream().filter(it -> it.rule().equals(rule)).findFirst().orElse(null);
      int serial = branch == null ? 0 : branch.serial();
      Facts inner = new Facts(facts);
      List<Evidence> equations =
          inner.equate(fact.atom(), InitialGoal.renamed(rule.conclusion(), serial));
      List<String> premises =
          branch == null
              ? Collections.nCopies(rule.premises().size(), "_")
              : inner.assume(branch.first(), InitialGoal.renamed(rule.premises(), serial));
      List<String> variables = coq.terms(Gallina.rename(rule.variables(), serial));
      arguments.add(
          fun(
              concat(variables, concat(Facts.terms(equations), premises)),
              solving(inner, equations, branch == null ? null : branch.proof())));
    }
    return apply(inversion.lemma(), arguments);
  }

  private String split(Facts outer, Proof.Cases step, String term, List<Formula> left) {
    if (left.isEmpty()) {
      return apply("False_ind", type(goal), term);
    }
    Facts inner = new Facts(outer);
    Evidence part = inner.suppose(left.get(0));
    inner.put(step.name(), part);
    String first = prove(inner, step.branches().get(step.branches().size() - left.size()), goal);
    if (left.size() == 1) {
      return let(part, term, first);
    }
    List<String> bound = List.of(part.term());
    String others = split(inner, step, part.term(), left.subList(1, left.size()));
    return apply("either", term, type(goal), fun(bound, first), fun(bound, others));
  }

  /** A premise of the case is abstract: only the algebra's recursive call says that it holds. */
  private Evidence holding(int name) {
    Evidence fact = facts.get(name);
    return fact.relation().equals(Gallina.SUB)
        ? new Evidence(apply("proj1", recursion(fact)), fact.formula())
        : fact;
  }

  private String recursion(Evidence premise) {
    return apply("rec", coq.index(premise.atom()), premise.term());
  }

  private List<String> proveAll(
      List<Proof> proofs, List<? extends Formula> goals, Function<Var<?>, Term<?>> instance) {
    return IntStream.range(0, goals.size())
        .mapToObj(i -> prove(facts, proofs.get(i), goals.get(i).substitute(instance)))
        .toList();
  }

  private List<String> terms(List<Term<?>> terms) {
    return terms.stream().map(facts::term).toList();
  }

  private String exhibit(String term, String proof) {
    return apply("ex_intro", predicate((Formula.Exists) goal), term, proof);
  }

  private String predicate(Formula.Exists exists) {
    return "(fun " + coq.binder(exists.variable()) + " => " + coq.formula(exists.body()) + ")";
  }

  private String let(Evidence name, String value, String body) {
    return "(let %s : %s := %s in\n  %s)"
        .formatted(name.term(), coq.formula(name.formula()), value, body);
  }

  private String type(Formula formula) {
    return "(" + coq.formula(formula) + ")";
  }
}
