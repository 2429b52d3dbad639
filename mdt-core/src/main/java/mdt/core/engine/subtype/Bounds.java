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

/** What the premises of one rule say of its letters: types that each must be above, or below. */
final class Bounds {
  /**
   * The bounds of one letter.
   *
   * @param model an atom of the order, which gives its context
   */
  private record Range(
      SubtypeChecker order, Atom model, List<Term<?>> lower, List<Term<?>> upper) {}

  private final LeastTypes engine;
  private final TypeUnifier unifier;
  private final Map<Term<?>, Range> ranges = new LinkedHashMap<>();

  /** Whether a letter was fixed that might have been better fixed otherwise. */
  boolean guessed;

  /** Whether a letter had bounds that differ. */
  boolean joined;

  Bounds(LeastTypes engine) {
    this.engine = engine;
    this.unifier = engine.unifier;
  }

  /**
   * Notes what it takes for the outputs that were found to be below those of a premise, and tells
   * whether their constructors allow it.
   */
  boolean add(Atom given, Atom premise) {
    Subsumption own = engine.orders.subsumption(premise.relation());
    boolean fits = true;
    for (int i = 0; i < premise.arguments().size(); i++) {
      if (premise.relation().isInput(i)) {
        continue;
      }
      Term<?> actual = given.argument(i);
      SubtypeRelation order =
          own != null && own.type() == i
              ? own.order()
              : plainOrder(engine.orders, actual.sort()).orElse(null);
      if (order == null) {
        fits &= unifier.unify(premise.argument(i), actual);
      } else {
        Atom model =
            own != null && own.type() == i
                ? own.comparison(premise, actual)
                : new Atom(order.judgment, List.of(actual, actual));
        fits &= add(engine.subtypes(order), model, actual, premise.argument(i), 1);
      }
    }
    return fits;
  }

  /** Returns the order on a sort that needs no context, if there is one. */
  static Optional<SubtypeRelation> plainOrder(Subtyping orders, Sort<?> sort) {
    return orders.orders().stream()
        .filter(one -> one.sort().equals(sort) && one.judgment.positions().size() == 2)
        .findFirst();
  }

  private boolean add(
      SubtypeChecker order, Atom model, Term<?> actual, Term<?> open, int polarity) {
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
              pattern, unused -> new Range(order, model, new ArrayList<>(), new ArrayList<>()));
      return (polarity > 0 ? range.lower() : range.upper()).add(node);
    }
    Joins.Bound nearest =
        polarity > 0
            ? order.expose(model, node, shape.constructor())
            : new Joins.Bound(node, order.hasPromotions());
    guessed |= nearest.unsure();
    Term<?> exposed = Objects.requireNonNullElse(nearest.type(), node);
    boolean least = order.extremes(/* above= */ polarity < 0).contains(node);
    if (!least && !shape.constructor().built(exposed)) {
      return false;
    }
    for (int i = 0; i < shape.arity(); i++) {
      int variance = order.variance(shape.constructor(), i);
      if (!least) {
        Term<?> part = ((Node<?>) exposed).argument(i);
        add(order, model, part, shape.argument(i), polarity * variance);
      } else if (shape.argument(i).sort().equals(node.sort())) {
        // An extreme type is related to every instance of the pattern, so the best one is taken.
        guessed |= variance == 0;
        add(
            order,
            model,
            variance < 0
                ? Iterables.getFirst(order.extremes(/* above= */ polarity > 0), node)
                : node,
            shape.argument(i),
            polarity * variance);
      } else {
        guessed = true;
      }
    }
    return true;
  }

  /** Fixes the letters that some terms mention. */
  void fix(List<Term<?>> terms) {
    for (int i = 0; i < terms.size() && !ranges.isEmpty(); i++) {
      terms.get(i).forEachVariable(this::fix);
    }
  }

  void fixAll() {
    List.copyOf(ranges.keySet()).forEach(this::fix);
  }

  /**
   * Takes the meet of the upper bounds, or else the join of the lower. Where there is none it takes
   * the first, and a premise then fails.
   */
  private void fix(Term<?> letter) {
    Range range = ranges.remove(letter);
    if (range == null || !TermUnifier.isUnknown(unifier.dereference(letter))) {
      return;
    }
    boolean up = range.upper().isEmpty();
    List<Term<?>> all = up ? range.lower() : range.upper();
    Term<?> chosen = all.get(0);
    for (Term<?> next : all.subList(1, all.size())) {
      Joins.Bound bound =
          range
              .order()
              .joins
              .bound(range.model(), unifier.resolve(chosen), unifier.resolve(next), up);
      guessed |= bound.unsure();
      joined |= !next.equals(chosen);
      chosen = bound.type() == null ? chosen : bound.type();
    }
    unifier.unify(letter, chosen);
  }
}
