package mdt.core.kernel;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.kernel.Equations.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A theorem of one theory. As in LCF, the only way to make one is to check its proof: a rule
 * induction, with a case for each rule of the theorem's judgments.
 */
final class CheckedTheorem {
  final Theory theory;
  final Theorem statement;
  private final Map<Rule, Proof> cases = new LinkedHashMap<>();
  private final Set<CheckedTheorem> used = new LinkedHashSet<>();

  /**
   * Checks the proof. A lemma must have been checked before, so lemmas cannot form a cycle.
   *
   * @throws ProofRejected if a case is missing or wrong
   */
  CheckedTheorem(
      Theory theory,
      Theorem statement,
      Map<Rule, Proof> proofs,
      Function<Theorem, Optional<CheckedTheorem>> lemmas) {
    this.theory = theory;
    this.statement = statement;
    for (Clause clause : statement.clauses()) {
      List<Rule> rules = theory.rules(clause.judgment()).all;
      theory.requireWellFormed(clause.subject());
      clause.hypotheses().forEach(theory::requireWellFormed);
      theory.requireWellFormed(clause.conclusion());
      for (Rule rule : rules) {
        try {
          checkCase(
              new ProofChecker.InductionCase(theory, statement, rule, lemmas, used),
              clause,
              proofs.get(rule));
        } catch (ProofRejected rejected) {
          throw new ProofRejected(
              "case " + rule + " of " + statement + ": " + rejected.getMessage());
        }
      }
    }
  }

  private void checkCase(ProofChecker.InductionCase current, Clause clause, @Nullable Proof proof) {
    InitialGoal start = InitialGoal.of(clause, current.rule());
    Context context = new Context(theory.functions());
    context.declare(current.rule().variables(), InitialGoal.RULE_SERIAL);
    context.declare(clause.variables(), InitialGoal.CLAUSE_SERIAL);
    if (context.equations.solve(start.subject().arguments(), start.conclusion().arguments())
        == Outcome.CLASH) {
      return; // The rule cannot derive the subject, so its case needs no proof.
    }
    if (proof == null) {
      throw new ProofRejected("the case is missing");
    }
    context.assume(0, start.facts());
    ProofChecker.check(current, context, proof, start.goal());
    cases.put(current.rule(), proof);
  }

  /** Returns the proof of each case that can arise. */
  Map<Rule, Proof> cases() {
    return Collections.unmodifiableMap(cases);
  }

  /** Returns the lemmas that the cases cite, in the order of first use. */
  List<CheckedTheorem> lemmas() {
    return List.copyOf(used);
  }
}
