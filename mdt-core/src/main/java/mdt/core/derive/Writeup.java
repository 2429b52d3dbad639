package mdt.core.derive;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;

/**
 * Writes out what the algorithm for subtyping found: its answer, its derivation by the declared
 * rules, or where it failed.
 */
record Writeup(Solver solver, TypeUnifier unifier, Found found) {
  Optional<Atom> answer(Atom query) {
    return Optional.ofNullable(found.tree())
        .map(tree -> query.withOutputs(terms(/* ground= */ false).of(tree.conclusion().outputs())));
  }

  private OpenTerms terms(boolean ground) {
    return new OpenTerms(solver.language, unifier, ground);
  }

  Optional<Derivation> derivation() {
    Session recording = new Session(solver, new Machine(solver.language, /* recording= */ true));
    OpenTerms terms = terms(/* ground= */ true);
    return Optional.ofNullable(found.tree())
        .map(
            root -> {
              // The answer's holes are named first, as they are when it is given alone.
              terms.of(root.conclusion().outputs());
              return derivation(root, terms, recording, new IdentityHashMap<>());
            });
  }

  private static Derivation derivation(
      Found.Tree tree,
      OpenTerms terms,
      Session recording,
      IdentityHashMap<Found.Tree, Derivation> done) {
    Derivation derivation = done.get(tree);
    if (derivation == null) {
      RuleInstance use = tree.use();
      List<Derivation> premises = new ArrayList<>();
      for (Found.Tree premise : tree.premises()) {
        premises.add(derivation(premise, terms, recording, done));
      }
      derivation =
          use != null
              ? use.derivation(premises, terms)
              : recording
                  .solutions(
                      new Atom(
                          tree.conclusion().relation(), terms.of(tree.conclusion().arguments())))
                  .get(0)
                  .derivation();
      done.put(tree, derivation);
    }
    return derivation;
  }

  /** Follows the failure down to the premise that caused it. */
  Mismatch mismatch(boolean sure) {
    Mismatch.Obstacle obstacle = sure ? Mismatch.Obstacle.CLASH : Mismatch.Obstacle.INCOMPLETE;
    Found.Refusal cause = found.refusal();
    if (cause == null) {
      return new Mismatch(List.of(), Optional.empty(), Optional.empty(), obstacle, List.of());
    }
    List<Term<?>> enclosing = new ArrayList<>(cause.use().inputs);
    while (cause.given() == null && cause.unrelated() == null && cause.why() != null) {
      cause = cause.why();
      enclosing.addAll(cause.use().inputs);
    }
    OpenTerms terms = terms(/* ground= */ false);
    return new Mismatch(
        enclosing,
        Optional.of(new Failure(cause.use().rule, cause.index(), premise(cause))),
        Optional.ofNullable(cause.given())
            .map(given -> given.withOutputs(terms.of(given.outputs()))),
        obstacle,
        unrelated(cause));
  }

  /**
   * Returns the comparisons that failed from a premise inwards, and last any other premise that
   * made the innermost fail.
   */
  private static List<Atom> unrelated(Found.Refusal cause) {
    List<Atom> all = new ArrayList<>();
    for (Found.Refusal inner = cause; inner != null; inner = inner.why()) {
      if (inner.unrelated() != null) {
        all.add(inner.unrelated());
      } else if (inner.why() == null && !all.isEmpty()) {
        all.add(premise(inner));
      }
    }
    return all;
  }

  private static Atom premise(Found.Refusal refusal) {
    return refusal.use().premiseAsKnown(refusal.index());
  }
}
