package mdt.core.prove;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.kernel.Proof;

/**
 * Proofs of all the cases of a lemma that the prover guessed. The kernel has not seen them.
 *
 * @param used the lemmas that they cite
 */
record UncheckedProof(Map<Rule, Proof> cases, Set<Theorem> used) {
  /** Gives the automation a brief try at each case. */
  static Optional<UncheckedProof> of(
      Language language, Theorem theorem, List<Theorem> lemmas, StepBudget budget) {
    UncheckedProof draft = new UncheckedProof(new LinkedHashMap<>(), new LinkedHashSet<>());
    for (Rule rule : rules(language, theorem)) {
      CaseAttempt attempt = new CaseAttempt(language, theorem, rule, lemmas, budget);
      try {
        attempt.run(Script.auto()).ifPresent(proof -> draft.cases.put(rule, proof));
      } catch (GoalNotClosed open) {
        return Optional.empty();
      }
      draft.used.addAll(attempt.usage.lemmas());
    }
    return Optional.of(draft);
  }

  static List<Rule> rules(Language language, Theorem theorem) {
    return theorem.clauses().stream()
        .flatMap(clause -> language.rules(clause.judgment()).stream())
        .toList();
  }
}
