package mdt.core.prove;

import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Label;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.kernel.Proof;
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
                  Unknowns.isUnknown(variable) ? anyTerm(variable.sort(), Set.of()) : variable;
              complete &= value != null;
              return value == null ? variable : value;
            });
  }

  private @Nullable Term<?> anyTerm(Sort<?> sort, Set<Sort<?>> building) {
    for (Term<?> literal :
        List.of(
            Sort.NAME.literal(new Name("x")),
            Sort.LABEL.literal(new Label("C")),
            Sort.INTEGER.literal(BigInteger.ZERO),
            Sort.TEXT.literal(""),
            Sort.TRUTH.literal(true))) {
      if (literal.sort().equals(sort)) {
        return literal;
      }
    }
    for (Var<?> variable : goal.scope) {
      if (variable.sort().equals(sort)) {
        return goal.equations.valueOf(variable);
      }
    }
    Set<Sort<?>> deeper = Sets.union(building, Set.of(sort));
    for (Constructor<?> constructor :
        building.contains(sort) ? List.<Constructor<?>>of() : language.constructors(sort)) {
      List<Term<?>> arguments = new ArrayList<>();
      for (Sort<?> parameter : constructor.parameters()) {
        Optional.ofNullable(anyTerm(parameter, deeper)).ifPresent(arguments::add);
      }
      if (arguments.size() == constructor.parameters().size()) {
        return constructor.apply(arguments);
      }
    }
    return null;
  }
}
