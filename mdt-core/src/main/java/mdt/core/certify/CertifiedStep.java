package mdt.core.certify;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Proved;
import mdt.core.rule.Mentions;
import org.jspecify.annotations.Nullable;

/**
 * The preservation proof, run on one step at one level of the program. In the step from {@code f (1
 * + 2)} to {@code f 3}, the application is one level and the sum is the next.
 *
 * @param terms the values of the clause's variables
 * @param hypotheses the realizers of the clause's hypotheses
 * @param result the realizer of the clause's conclusion
 * @param part the next level down, if this level is a congruence whose case uses only that level's
 *     result
 */
record CertifiedStep(
    Proved proof,
    Derivation step,
    List<Term<?>> terms,
    List<Realizer> hypotheses,
    Realizer result,
    @Nullable CertifiedStep part) {
  /** Runs the proof on a step, and keeps the result at each level below the given congruences. */
  static CertifiedStep of(
      Proved proof,
      Derivation step,
      List<Term<?>> terms,
      List<Realizer> hypotheses,
      List<Rule> congruences) {
    List<TheoremAlgebra.Carrier> premises = carriers(proof, step);
    List<CertifiedStep> parts = new ArrayList<>();
    if (!congruences.isEmpty() && congruences.get(0).equals(step.rule())) {
      Derivation inner = Iterables.getLast(step.premises());
      premises.set(
          premises.size() - 1,
          new TheoremAlgebra.Carrier(
              inner,
              (own, given) -> {
                parts.add(of(proof, inner, own, given, congruences.subList(1, congruences.size())));
                return Iterables.getLast(parts).result;
              }));
    }
    CaseEvaluator run = new CaseEvaluator(proof, step, premises);
    Realizer result = run.start(terms, hypotheses);
    boolean reusable =
        parts.size() == 1 && !run.usedLastPremise() && parts.get(0).ignoresTermBeforeStep();
    return new CertifiedStep(
        proof, step, terms, hypotheses, result, reusable ? parts.get(0) : null);
  }

  private static List<TheoremAlgebra.Carrier> carriers(Proved proof, Derivation step) {
    return new ArrayList<>(Lists.transform(step.premises(), new TheoremAlgebra(proof)::foldLazily));
  }

  private Clause clause() {
    return proof.theorem().clauseFor(step.rule().judgment()).orElseThrow();
  }

  /**
   * Tells whether the conclusion leaves out the term before the step. Then the last step's
   * conclusion also serves for a sequence of steps.
   */
  private boolean ignoresTermBeforeStep() {
    return Collections.disjoint(
        clause().subject().inputVariables(), Mentions.variables(clause().conclusion()));
  }

  /**
   * Runs the congruence's case again, after the subterm has taken more steps. The case uses only
   * the induction hypothesis, so it cannot tell several steps from one step.
   */
  CertifiedStep rewrap(CertifiedStep later) {
    Rule rule = step.rule();
    Equations end = new Equations();
    end.solve(Iterables.getLast(rule.premises()).outputs(), later.step.conclusion().outputs());
    Derivation longer =
        Derivation.of(rule, updated(rule.variables(), step.terms(), end), step.premises());
    List<Term<?>> now = termsFor(longer.conclusion());
    List<TheoremAlgebra.Carrier> premises = carriers(proof, step);
    premises.set(
        premises.size() - 1, new TheoremAlgebra.Carrier(later.step, (own, given) -> later.result));
    Realizer rerun = new CaseEvaluator(proof, longer, premises).start(now, hypotheses);
    return new CertifiedStep(proof, longer, now, hypotheses, rerun, later);
  }

  /**
   * Runs the proof on the next step at this level. It gives nothing if a hypothesis of that step is
   * not known at this level.
   */
  Optional<CertifiedStep> then(Derivation next, List<Rule> congruences, DerivationChecker checker) {
    Map<Atom, Realizer> known = new HashMap<>();
    List<Atom> earlier = instances(terms);
    IntStream.range(0, earlier.size()).forEach(i -> known.put(earlier.get(i), hypotheses.get(i)));
    derivations(checker)
        .forEach((claim, derivation) -> known.put(claim, new Realizer.Derived(derivation)));
    List<Term<?>> now = termsFor(checker.derived(next));
    List<Atom> wanted = instances(now);
    return known.keySet().containsAll(wanted)
        ? Optional.of(of(proof, next, now, wanted.stream().map(known::get).toList(), congruences))
        : Optional.empty();
  }

  private List<Atom> instances(List<Term<?>> values) {
    return clause().hypotheses().stream()
        .map(atom -> atom.substitute(clause().instance(values)))
        .toList();
  }

  private List<Term<?>> termsFor(Atom subject) {
    Equations instance = new Equations();
    instance.solve(clause().subject().arguments(), subject.arguments());
    return updated(clause().variables(), terms, instance);
  }

  private static List<Term<?>> updated(
      List<Var<?>> variables, List<Term<?>> old, Equations changes) {
    List<Term<?>> values = new ArrayList<>();
    for (Var<?> variable : variables) {
      Term<?> value = changes.valueOf(variable);
      values.add(value.isGround() ? value : old.get(values.size()));
    }
    return values;
  }

  /** Returns what holds after the step, with derivations that are validated. */
  Map<Atom, Derivation> derivations(DerivationChecker checker) {
    Map<Atom, Derivation> all = new LinkedHashMap<>();
    result.forEachDerivation(
        clause().conclusion().substitute(clause().instance(terms)),
        (claim, derivation) -> {
          if (!checker.derived(derivation).equals(claim)) {
            throw new CertificationFailed("the proof of " + proof + " derived something else");
          }
          all.put(claim, derivation);
        });
    return all;
  }
}
