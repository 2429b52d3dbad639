package mdt.api.proof;

import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Var;

/**
 * How to prove one case of a theorem. Scripts are not trusted: they yield a proof term, which the
 * kernel checks.
 *
 * <p>A case starts with the rule's premises and the clause's hypotheses as its facts. The steps run
 * in order, and each step is applied to every goal that the previous step left. After the last
 * step, each remaining goal must be one of the facts.
 *
 * <p>A step may use the metavariables of the rule and of the clause. If both have a metavariable of
 * the same name, the rule's is meant.
 */
public final class Script {
  private static final int MOST_EFFORT = 10;

  private final List<Tactic> steps;
  private final List<Theorem> lemmas;

  private Script(List<Tactic> steps, List<Theorem> lemmas) {
    this.steps = List.copyOf(steps);
    this.lemmas = List.copyOf(lemmas);
  }

  private static Script of(Tactic step) {
    return new Script(List.of(step), List.of());
  }

  /**
   * Bounded search that inverts facts, splits cases, and uses the induction hypothesis, the rules
   * and every lemma that serves the theorem. Most cases need nothing else.
   */
  public static Script auto() {
    return auto(1);
  }

  /** Like {@link #auto()}, with its bounds raised: the effort goes from 1, the default, to 10. */
  public static Script auto(int effort) {
    if (effort < 1 || effort > MOST_EFFORT) {
      throw new IllegalArgumentException(
          "effort must be from 1 to " + MOST_EFFORT + ", not " + effort);
    }
    return of(new Tactic.Auto(effort));
  }

  /** Like {@link #auto()}, with these lemmas too. */
  public static Script using(Theorem... lemmas) {
    return new Script(auto().steps, List.of(lemmas));
  }

  /**
   * Inverts a fact: the goal splits into a case for each rule that could have derived it. The fact
   * is the first that matches the pattern and has not been inverted. New metavariables in the
   * pattern match any term, and later steps can refer to them.
   */
  public static Script invert(Atom pattern) {
    return of(new Tactic.Invert(pattern));
  }

  /**
   * Applies the induction hypothesis to each premise of the rule, and adds the conclusions to the
   * facts. A premise is skipped if the clause's other hypotheses are not facts.
   */
  public static Script hypothesis() {
    return of(new Tactic.Hypothesis());
  }

  /** Applies a lemma to the facts and adds its conclusion, or closes the goal with the lemma. */
  public static Script use(Theorem lemma) {
    return new Script(List.of(new Tactic.Use(lemma)), List.of(lemma));
  }

  /** Proves the goal by this rule, searching for proofs of its premises without splitting cases. */
  public static Script apply(Rule rule) {
    return of(new Tactic.Apply(rule));
  }

  /** Proves a formula by {@link #auto()} and adds it to the facts. A disjunction is split. */
  public static Script have(Formula formula) {
    return of(new Tactic.Have(formula));
  }

  /**
   * Splits the goal into a case for each constructor of the metavariable's sort. For {@link
   * mdt.api.syntax.Sort#TRUTH}, the cases are true and false.
   */
  public static Script cases(Var<?> variable) {
    return of(new Tactic.Split(variable));
  }

  /** Returns this script followed by another. */
  public Script then(Script next) {
    List<Tactic> allSteps = new ArrayList<>(steps);
    allSteps.addAll(next.steps);
    List<Theorem> allLemmas = new ArrayList<>(lemmas);
    allLemmas.addAll(next.lemmas);
    return new Script(allSteps, allLemmas);
  }

  /** Returns the steps. */
  public List<Tactic> steps() {
    return steps;
  }

  /** Returns the lemmas that the script names. */
  public List<Theorem> lemmas() {
    return lemmas;
  }
}
