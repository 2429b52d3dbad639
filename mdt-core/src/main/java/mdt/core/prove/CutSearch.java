package mdt.core.prove;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Proof;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import org.jspecify.annotations.Nullable;

/**
 * Uses subsumption and transitivity for the search, which could not guess the type in the middle.
 * Here something at hand must tell it.
 */
final class CutSearch {
  private final CaseAttempt attempt;
  private final BackwardSearch backward;
  private final Unknowns unknowns;
  private final int depth;
  private final BackwardSearch.@Nullable Path path;

  CutSearch(
      CaseAttempt attempt,
      BackwardSearch backward,
      Unknowns unknowns,
      int depth,
      BackwardSearch.@Nullable Path path) {
    this.attempt = attempt;
    this.backward = backward;
    this.unknowns = unknowns;
    this.depth = depth;
    this.path = path;
  }

  boolean solve(Atom atom, Predicate<Proof> then) {
    Subsumption subsumption = attempt.orders.subsumption(atom.relation());
    if (subsumption != null) {
      // The premise's type is unknown, so it is not widened in turn.
      return !Unknowns.isUnknown(atom.argument(subsumption.type()))
          && by(
              subsumption.rule(),
              subsumption.typing(),
              atom,
              (typed, next) -> backward.solve(typed, depth, path, null, next),
              then);
    }
    SubtypeRelation order = attempt.orders.order(atom.relation());
    Rule rule = order == null ? null : order.transitivity().orElse(null);
    if (order == null || rule == null) {
      return false;
    }
    for (int first = 0; first < 2; first++) {
      int end = first == order.firstLink(rule) ? order.lower : order.upper;
      if (!Unknowns.isUnknown(atom.argument(end))
          && by(
              rule,
              first,
              atom,
              (link, next) -> link(order, link, end == order.lower, next),
              then)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Proves one link of a chain: by a fact or the induction hypothesis or, upwards, by a rule that
   * names a supertype.
   */
  private boolean link(SubtypeRelation order, Atom link, boolean upwards, Predicate<Proof> then) {
    Predicate<Proof> moving =
        proof -> {
          Atom found = link.substitute(unknowns::valueOf);
          return !found.argument(order.lower).equals(found.argument(order.upper))
              && then.test(proof);
        };
    return backward.solve(link, 0, path, null, moving)
        || attempt.sources.stream()
            .anyMatch(
                source ->
                    !source.isLemma() && backward.clauses.solve(link, source, depth, path, moving))
        || (upwards
            && order
                .rules(SubtypeRelation.Shape.PROMOTION, SubtypeRelation.Shape.ASSUMPTION)
                .stream()
                .anyMatch(rule -> backward.solve(link, depth, path, rule, moving)));
  }

  /** Applies a rule of two premises, of which one is proved first and in a given way. */
  private boolean by(
      Rule rule,
      int first,
      Atom atom,
      BiPredicate<Atom, Predicate<Proof>> way,
      Predicate<Proof> then) {
    int mark = unknowns.mark();
    Function<Var<?>, Term<?>> fresh = unknowns.fresh();
    boolean solved =
        unknowns.unify(atom, rule.conclusion().substitute(fresh))
            && way.test(
                rule.premises().get(first).substitute(fresh).substitute(unknowns::valueOf),
                one ->
                    backward.solve(
                        rule.premises().get(1 - first).substitute(fresh),
                        depth - 1,
                        path,
                        null,
                        other ->
                            then.test(
                                new Proof.ByRule(
                                    rule,
                                    Lists.transform(rule.variables(), fresh::apply),
                                    first == 0 ? List.of(one, other) : List.of(other, one)))));
    if (!solved) {
      unknowns.undo(mark);
    }
    return solved;
  }

  /**
   * Returns the premise to prove first. A type that is found early may be too low, so one whose
   * context only a fact can tell goes before the others.
   */
  int firstOf(List<Atom> premises) {
    return Math.max(0, Iterables.indexOf(premises, this::typesAVariableInAnUnknownContext));
  }

  private boolean typesAVariableInAnUnknownContext(Atom premise) {
    if (attempt.orders.subsumption(premise.relation()) == null) {
      return false;
    }
    Atom known = premise.substitute(unknowns::valueOf);
    Term<?> subject = known.argument(attempt.language.indexedPosition((Judgment) known.relation()));
    return subject instanceof Var
        && !Unknowns.isUnknown(subject)
        && known.base().inputVariables().stream().anyMatch(Unknowns::isUnknown);
  }
}
