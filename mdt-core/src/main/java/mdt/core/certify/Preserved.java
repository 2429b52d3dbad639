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
import org.jspecify.annotations.Nullable;

/**
 * What the preservation proof has made of one step, at one level of the program.
 *
 * @param terms for the variables of the theorem's clause
 * @param hypotheses evidence of the clause's hypotheses
 * @param result evidence of its conclusion
 * @param part the same for the part that stepped, if the proof only wraps that up
 */
record Preserved(
    Proved proof,
    Derivation step,
    List<Term<?>> terms,
    List<Object> hypotheses,
    Object result,
    @Nullable Preserved part) {
  /** Runs the proof on a step, keeping what it makes of the parts below some congruences. */
  static Preserved of(
      Proved proof,
      Derivation step,
      List<Term<?>> terms,
      List<Object> hypotheses,
      List<Rule> congruences) {
    List<ProofAlgebraRun.Carrier> premises = carriers(proof, step);
    List<Preserved> parts = new ArrayList<>();
    if (!congruences.isEmpty() && congruences.get(0).equals(step.rule())) {
      Derivation inner = Iterables.getLast(step.premises());
      premises.set(
          premises.size() - 1,
          new ProofAlgebraRun.Carrier(
              inner,
              (own, given) -> {
                parts.add(of(proof, inner, own, given, congruences.subList(1, congruences.size())));
                return Iterables.getLast(parts).result;
              }));
    }
    CaseRun run = new CaseRun(proof, step, premises);
    Object result = run.start(terms, hypotheses);
    return new Preserved(
        proof,
        step,
        terms,
        hypotheses,
        result,
        parts.size() == 1 && !run.hasSeenLastPremise() && parts.get(0).forgetsItsStart()
            ? parts.get(0)
            : null);
  }

  private static List<ProofAlgebraRun.Carrier> carriers(Proved proof, Derivation step) {
    return new ArrayList<>(
        Lists.transform(step.premises(), new ProofAlgebraRun(proof)::foldLazily));
  }

  private Clause clause() {
    return proof.theorem().clauseFor(step.rule().judgment()).orElseThrow();
  }

  /**
   * Tells whether the conclusion says nothing of what stepped, so that it holds of several steps if
   * it does of the last.
   */
  private boolean forgetsItsStart() {
    List<Var<?>> start = clause().subject().inputVariables();
    return clause().conclusion().atoms().stream()
        .allMatch(
            atom ->
                Collections.disjoint(start, atom.inputVariables())
                    && Collections.disjoint(start, atom.outputVariables()));
  }

  /**
   * Runs the congruence's case again, for a part that has taken more steps. Being a Mendler
   * algebra's, the case cannot tell several from one.
   */
  Preserved around(Preserved later) {
    Rule rule = step.rule();
    Equations end = new Equations();
    end.solve(Iterables.getLast(rule.premises()).outputs(), later.step.conclusion().outputs());
    Derivation longer =
        Derivation.of(rule, updated(rule.variables(), step.terms(), end), step.premises());
    List<Term<?>> now = termsFor(longer.conclusion());
    List<ProofAlgebraRun.Carrier> premises = carriers(proof, step);
    premises.set(
        premises.size() - 1, new ProofAlgebraRun.Carrier(later.step, (own, given) -> later.result));
    return new Preserved(
        proof,
        longer,
        now,
        hypotheses,
        new CaseRun(proof, longer, premises).start(now, hypotheses),
        later);
  }

  /**
   * Runs the proof on the next step at this level, unless what is known here does not give its
   * hypotheses.
   */
  Optional<Preserved> then(Derivation next, List<Rule> congruences, DerivationChecker checker) {
    Map<Atom, Object> known = new HashMap<>();
    List<Atom> earlier = instances(terms);
    IntStream.range(0, earlier.size()).forEach(i -> known.put(earlier.get(i), hypotheses.get(i)));
    known.putAll(derivations(checker));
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
    return IntStream.range(0, old.size())
        .<Term<?>>mapToObj(
            i ->
                changes.valueOf(variables.get(i)).isGround()
                    ? changes.valueOf(variables.get(i))
                    : old.get(i))
        .toList();
  }

  /** Returns what holds after the step, with derivations that are validated. */
  Map<Atom, Derivation> derivations(DerivationChecker checker) {
    Map<Atom, Derivation> all = new LinkedHashMap<>();
    CaseRun.forEachDerivation(
        clause().conclusion().substitute(clause().instance(terms)),
        result,
        (claim, derivation) -> {
          if (!checker.derived(derivation).equals(claim)) {
            throw new CertificationFailed("the proof of " + proof + " derived something else");
          }
          all.put(claim, derivation);
        });
    return all;
  }
}
