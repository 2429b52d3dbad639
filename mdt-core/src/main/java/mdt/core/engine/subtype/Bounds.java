package mdt.core.engine.subtype;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.engine.infer.TypeUnifier;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;
import mdt.core.term.TermUnifier;

/**
 * The constraints that the premises of one rule put on its unknowns, as in local type inference. In
 * the rule for {@code if}, both branches give a lower bound for the result type, which then becomes
 * their join.
 */
final class Bounds {
  /**
   * The lower and upper bounds of one unknown.
   *
   * @param model an atom of the subtype relation, which supplies the context for comparisons
   */
  private record Range(
      SubtypeChecker checker, Atom model, List<Term<?>> lower, List<Term<?>> upper) {}

  private final LeastTypes typing;
  private final TypeUnifier unifier;
  private final Map<Term<?>, Range> ranges = new LinkedHashMap<>();

  /** Whether an unknown was given a type that may not be the best. */
  boolean guessed;

  /** Whether an unknown had several different bounds, so that a join or meet was taken. */
  boolean joined;

  Bounds(LeastTypes typing) {
    this.typing = typing;
    this.unifier = typing.unifier;
  }

  /**
   * Adds the bounds under which the outputs that were found are subtypes of a premise's patterns.
   * It returns false if their constructors cannot be related.
   */
  boolean add(Atom given, Atom premise) {
    Subsumption own = typing.subtyping.subsumption(premise.relation());
    boolean fits = true;
    for (int i = 0; i < premise.arguments().size(); i++) {
      if (premise.relation().isInput(i)) {
        continue;
      }
      Term<?> actual = given.argument(i);
      SubtypeRelation relation =
          own != null && own.type() == i
              ? own.order()
              : contextFreeRelation(typing.subtyping, actual.sort()).orElse(null);
      if (relation == null) {
        fits &= unifier.unify(premise.argument(i), actual);
      } else {
        Atom model =
            own != null && own.type() == i
                ? own.comparison(premise, actual)
                : new Atom(relation.judgment, List.of(actual, actual));
        fits &= add(typing.checker(relation), model, actual, premise.argument(i), 1);
      }
    }
    return fits;
  }

  /** Returns the subtype relation on a sort, if there is one that takes no context. */
  static Optional<SubtypeRelation> contextFreeRelation(Subtyping subtyping, Sort<?> sort) {
    return subtyping.orders().stream()
        .filter(one -> one.sort().equals(sort) && one.judgment.positions().size() == 2)
        .findFirst();
  }

  /**
   * Requires {@code actual <: open} at polarity 1, {@code open <: actual} at -1, and equality at 0.
   */
  private boolean add(
      SubtypeChecker checker, Atom model, Term<?> actual, Term<?> open, int polarity) {
    Term<?> pattern = unifier.dereference(open);
    if (pattern.isGround()) {
      return true;
    }
    if (polarity == 0
        || pattern.isCall()
        || !(unifier.dereference(actual) instanceof Node<?> node)) {
      guessed |= polarity != 0;
      return unifier.unify(pattern, actual);
    }
    if (!(pattern instanceof Node<?> shape)) {
      Range range =
          ranges.computeIfAbsent(
              pattern, unused -> new Range(checker, model, new ArrayList<>(), new ArrayList<>()));
      return (polarity > 0 ? range.lower() : range.upper()).add(node);
    }
    Joins.Bound nearest =
        polarity > 0
            ? checker.expose(model, node, shape.constructor())
            : new Joins.Bound(node, checker.hasPromotions());
    guessed |= nearest.unsure();
    Term<?> exposed = Objects.requireNonNullElse(nearest.type(), node);
    boolean least = checker.extremes(/* above= */ polarity < 0).contains(node);
    if (!least && !shape.constructor().built(exposed)) {
      return false;
    }
    for (int i = 0; i < shape.arity(); i++) {
      int variance = checker.variance(shape.constructor(), i);
      if (!least) {
        Term<?> part = ((Node<?>) exposed).argument(i);
        add(checker, model, part, shape.argument(i), polarity * variance);
      } else if (shape.argument(i).sort().equals(node.sort())) {
        // Bottom and Top are related to every instance of the pattern, so the best one is taken.
        guessed |= variance == 0;
        add(
            checker,
            model,
            variance < 0
                ? Iterables.getFirst(checker.extremes(/* above= */ polarity > 0), node)
                : node,
            shape.argument(i),
            polarity * variance);
      } else {
        guessed = true;
      }
    }
    return true;
  }

  /** Gives a type to each bounded unknown that some terms mention. */
  void solve(List<Term<?>> terms) {
    for (int i = 0; i < terms.size() && !ranges.isEmpty(); i++) {
      terms.get(i).forEachVariable(this::solve);
    }
  }

  void solveAll() {
    List.copyOf(ranges.keySet()).forEach(this::solve);
  }

  /**
   * Takes the meet of the upper bounds, or else the join of the lower bounds. If none exists it
   * keeps the first bound, and a premise fails later.
   */
  private void solve(Term<?> unknown) {
    Range range = ranges.remove(unknown);
    if (range == null || !TermUnifier.isUnknown(unifier.dereference(unknown))) {
      return;
    }
    boolean up = range.upper().isEmpty();
    List<Term<?>> all = up ? range.lower() : range.upper();
    Term<?> chosen = all.get(0);
    for (Term<?> next : all.subList(1, all.size())) {
      Joins.Bound bound =
          range
              .checker()
              .joins
              .bound(range.model(), unifier.resolve(chosen), unifier.resolve(next), up);
      guessed |= bound.unsure();
      joined |= !next.equals(chosen);
      chosen = bound.type() == null ? chosen : bound.type();
    }
    unifier.unify(unknown, chosen);
  }
}
