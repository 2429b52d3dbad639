package mdt.core.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Functions;
import mdt.core.kernel.InitialGoal;
import mdt.core.kernel.Proof;
import mdt.core.rule.Mentions;

/** Replays the checked proof term of one case as indented prose, with the facts numbered. */
final class Narration implements Proof.Visitor<Narration> {
  /** What the whole case shares. */
  private record Story(
      Wording wording,
      Theorem theorem,
      Map<Integer, Formula> facts,
      Map<Integer, Integer> numbers,
      List<String> lines) {}

  private final Story story;
  private final Equations equations;
  private final int depth;
  private final Formula goal;

  private Narration(Story story, Equations equations, int depth, Formula goal) {
    this.story = story;
    this.equations = equations;
    this.depth = depth;
    this.goal = goal;
  }

  static String of(Wording wording, Functions functions, Theorem theorem, Rule rule, Proof proof) {
    InitialGoal opening = InitialGoal.of(theorem.clauseFor(rule.judgment()).orElseThrow(), rule);
    Story story = new Story(wording, theorem, new HashMap<>(), new HashMap<>(), new ArrayList<>());
    Narration start = new Narration(story, new Equations(functions), 1, opening.goal());
    start.equations.solve(opening.subject().arguments(), opening.conclusion().arguments());
    start.say("case " + start.show(opening.conclusion())).assume(0, opening.facts());
    proof.accept(start.say("show " + start.show(opening.goal())));
    return String.join("\n", story.lines());
  }

  @Override
  public Narration fact(Proof.Fact step) {
    return by(cite(step.fact()));
  }

  @Override
  public Narration byRule(Proof.ByRule step) {
    return by(step.rule().name())
        .subproofs(step.premises(), step.rule().premises(), step.rule().instance(step.terms()));
  }

  @Override
  public Narration byLemma(Proof.ByLemma step) {
    List<Atom> needs = Mentions.assumptions(step.clause());
    return by("lemma \"" + step.lemma() + "\"")
        .subproofs(step.hypotheses(), needs, step.clause().instance(step.terms()));
  }

  @Override
  public Narration byInduction(Proof.ByInduction step) {
    Clause clause =
        story.theorem().clauseFor(((Atom) known(step.premise())).relation()).orElseThrow();
    return by("the induction hypothesis for " + cite(step.premise()))
        .subproofs(step.hypotheses(), clause.hypotheses(), clause.instance(step.terms()));
  }

  @Override
  public Narration evident(Proof.Evident step) {
    return by("inspection");
  }

  @Override
  public Narration symmetry(Proof.Symmetry step) {
    return by(cite(step.fact()) + ", turned round");
  }

  @Override
  public Narration total(Proof.Total step) {
    return by("totality of primitives");
  }

  @Override
  public Narration functional(Proof.Functional step) {
    return by(cite(step.first()) + " and " + cite(step.second()));
  }

  @Override
  public Narration decide(Proof.Decide step) {
    return by("comparing literals");
  }

  @Override
  public Narration both(Proof.Both step) {
    for (int i = 0; i < step.parts().size(); i++) {
      step.parts().get(i).accept(toward(((Formula.And) goal).parts().get(i), 0));
    }
    return this;
  }

  @Override
  public Narration either(Proof.Either step) {
    return step.part().accept(toward(((Formula.Or) goal).parts().get(step.index()), 0));
  }

  @Override
  public Narration witness(Proof.Witness step) {
    return step.body().accept(toward(((Formula.Exists) goal).open(step.term()), 0));
  }

  @Override
  public Narration have(Proof.Have step) {
    assume(step.name(), List.of(step.formula()));
    step.proof().accept(toward(step.formula(), 1));
    return step.rest().accept(this);
  }

  @Override
  public Narration unpack(Proof.Unpack step) {
    say("from " + cite(step.fact()))
        .assume(step.first(), ((Formula.And) known(step.fact())).parts());
    return step.rest().accept(this);
  }

  @Override
  public Narration obtain(Proof.Obtain step) {
    say("from " + cite(step.fact()) + " obtain " + story.wording().of(step.variable()));
    assume(step.name(), List.of(((Formula.Exists) known(step.fact())).open(step.variable())));
    return step.rest().accept(this);
  }

  @Override
  public Narration cases(Proof.Cases step) {
    List<Formula> parts = ((Formula.Or) known(step.fact())).parts();
    for (int i = 0; i < parts.size(); i++) {
      say("case " + (i + 1) + " of " + cite(step.fact()));
      step.branches().get(i).accept(toward(goal, 1).assume(step.name(), List.of(parts.get(i))));
    }
    return this;
  }

  @Override
  public Narration rewrite(Proof.Rewrite step) {
    Atom equation = (Atom) known(step.fact());
    equations.solve(equation.argument(0), equation.argument(1));
    return step.rest().accept(say("substitute " + cite(step.fact())));
  }

  @Override
  public Narration replace(Proof.Replace step) {
    Narration rewritten = by("rewriting");
    step.equal()
        .accept(
            rewritten.toward(new Atom(Comparison.EQUAL, List.of(step.left(), step.right())), 1));
    return step.rest().accept(toward(step.motive().open(step.right()), 1));
  }

  @Override
  public Narration deferred(Proof.Deferred step) {
    return by("the equations so far");
  }

  @Override
  public Narration absurd(Proof.Absurd step) {
    return say(cite(step.fact()) + " is impossible");
  }

  @Override
  public Narration invert(Proof.Invert step) {
    Atom atom = (Atom) known(step.fact());
    if (step.branches().isEmpty()) {
      say("no rule gives " + cite(step.fact()) + " " + show(atom));
    }
    boolean only = step.branches().size() == 1;
    for (Proof.Branch branch : step.branches()) {
      Rule rule = branch.rule();
      Narration inner = toward(goal, only ? 0 : 1);
      inner.equations.solve(
          atom.arguments(), InitialGoal.renamed(rule.conclusion(), branch.serial()).arguments());
      say(
          (only ? "only " : "if ")
              + rule
              + " gives "
              + cite(step.fact())
              + ", as "
              + inner.show(atom));
      branch
          .proof()
          .accept(
              inner.assume(branch.first(), InitialGoal.renamed(rule.premises(), branch.serial())));
    }
    return this;
  }

  private Narration toward(Formula subgoal, int deeper) {
    return new Narration(story, new Equations(equations), depth + deeper, subgoal);
  }

  private Narration by(String reason) {
    return say(show(goal) + "    by " + reason);
  }

  private Narration subproofs(
      List<Proof> proofs, List<Atom> needs, Function<Var<?>, Term<?>> instance) {
    for (int i = 0; i < proofs.size(); i++) {
      proofs.get(i).accept(toward(needs.get(i).substitute(instance), 1));
    }
    return this;
  }

  private Narration assume(int first, List<? extends Formula> facts) {
    for (int i = 0; i < facts.size(); i++) {
      story.facts().put(first + i, facts.get(i));
      story.numbers().putIfAbsent(first + i, story.numbers().size() + 1);
      say(cite(first + i) + " " + show(facts.get(i)));
    }
    return this;
  }

  private Formula known(int name) {
    return Objects.requireNonNull(story.facts().get(name));
  }

  private String cite(int name) {
    return "(" + story.numbers().get(name) + ")";
  }

  private String show(Formula formula) {
    return story.wording().of(equations.resolve(formula));
  }

  private Narration say(String line) {
    story.lines().add("  ".repeat(depth) + line);
    return this;
  }
}
