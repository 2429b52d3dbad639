package mdt.core.prove;

import java.util.Optional;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.kernel.Proof;
import mdt.core.term.Inhabitants;
import org.jspecify.annotations.Nullable;

/**
 * Puts search's choices into a proof. An unknown that nothing constrains gets any term of its sort.
 */
final class Grounding {
  private final Language language;
  private final Goal goal;
  private final Unknowns unknowns;
  private boolean complete = true;

  private Grounding(Language language, Goal goal, Unknowns unknowns) {
    this.language = language;
    this.goal = goal;
    this.unknowns = unknowns;
  }

  /** There is no result if a term is needed of a sort that has none. */
  static Optional<Proof> of(Proof proof, Language language, Goal goal, Unknowns unknowns) {
    Grounding grounding = new Grounding(language, goal, unknowns);
    Proof grounded = proof.accept(new ProofWalk(grounding::term, fact -> {}, lemma -> {}));
    return grounding.complete ? Optional.of(grounded) : Optional.empty();
  }

  private Term<?> term(Term<?> term) {
    return term.substitute(unknowns::valueOf)
        .substitute(
            variable -> {
              Term<?> value =
                  Unknowns.isUnknown(variable)
                      ? Inhabitants.any(
                              variable.sort(),
                              language::constructors,
                              language.scopes(),
                              this::inScope)
                          .orElse(null)
                      : variable;
              complete &= value != null;
              return value == null ? variable : value;
            });
  }

  private @Nullable Term<?> inScope(Sort<?> sort) {
    return goal.scope.stream()
        .filter(variable -> variable.sort().equals(sort))
        .findFirst()
        .map(goal.equations::valueOf)
        .orElse(null);
  }
}
