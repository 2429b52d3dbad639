package mdt.core.engine.subtype;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;

/**
 * Derives an order without guessing a type: by one rule that fits both sides, or by going up from
 * the subtype one rule at a time.
 */
final class SubtypeChecker {
  private static final int MOST_PROMOTIONS = 500;
  private static final int MOST_RIVALS = 20;

  final SubtypeRelation order;
  final Joins joins;
  private final LeastTypes engine;
  private final List<Rule> structural;
  private final List<Rule> promoting;
  private final List<Rule> congruences;
  private int promotions;

  SubtypeChecker(LeastTypes engine, SubtypeRelation order) {
    this.engine = engine;
    this.order = order;
    this.joins = new Joins(engine, this);
    this.congruences = order.rules(SubtypeRelation.Shape.CONGRUENCE);
    this.structural =
        ImmutableList.copyOf(
            Iterables.concat(
                order.rules(SubtypeRelation.Shape.REFLEXIVE, SubtypeRelation.Shape.EXTREME),
                congruences));
    this.promoting = order.rules(SubtypeRelation.Shape.PROMOTION, SubtypeRelation.Shape.ASSUMPTION);
  }

  TypingResult derive(Atom atom) {
    Term<?> below = atom.argument(order.lower);
    Term<?> above = atom.argument(order.upper);
    TypingResult direct = by(structural, atom);
    if (direct.holds()) {
      return direct;
    }
    if (++promotions > MOST_PROMOTIONS) {
      throw tooMany();
    }
    TypingResult other = by(promoting, atom);
    boolean unsure = direct.unsure() || other.unsure() || !below.isGround() || !above.isGround();
    Rule chain = order.transitivity().orElse(null);
    Promotions first =
        chain == null || other.holds()
            ? new Promotions(List.of(), /* unsure= */ false)
            : promotions(atom, below);
    unsure |= first.unsure();
    for (TypingResult.Tree step : first.steps()) {
      TypingResult rest =
          engine.least(
              order.between(
                  atom, engine.unifier.resolve(step.conclusion().argument(order.upper)), above));
      if (chain != null && rest.holds()) {
        boolean inOrder = order.firstLink(chain) == 0;
        other =
            engine.joining(
                chain,
                atom,
                inOrder ? List.of(step, rest.derived()) : List.of(rest.derived(), step));
        break;
      }
      unsure |= rest.unsure();
    }
    promotions--;
    return other.holds() ? other : TypingResult.failed(direct.refusal(), unsure);
  }

  private LimitExceeded tooMany() {
    return new LimitExceeded(
        "subtyping limit: comparing two types went up through "
            + MOST_PROMOTIONS
            + " supertypes, and may never end");
  }

  /** A rule is started only when those before it have failed, since starting may fill a hole. */
  private TypingResult by(List<Rule> rules, Atom atom) {
    return LeastTypes.first(
        Iterables.concat(
            Iterables.transform(
                rules,
                rule ->
                    RuleApplication.start(engine, rule, atom, /* checking= */ true).stream()
                        .toList())));
  }

  /**
   * The supertypes that single rules name for a type, the likeliest to be least first.
   *
   * @param unsure whether the rules may name others
   */
  record Promotions(List<TypingResult.Tree> steps, boolean unsure) {}

  /**
   * Tells whether {@link #promotions} finds every rule that leaves a type's constructor. It does
   * not for one such as {@code Null <: Ref T}, which names endless supertypes.
   */
  static boolean canEnumerate(Subtyping orders) {
    return orders.orders().stream().map(SubtypeRelation::sort).distinct().count()
            == orders.orders().size()
        && orders.orders().stream().allMatch(SubtypeChecker::canEnumerate);
  }

  private static boolean canEnumerate(SubtypeRelation order) {
    return order.rules(SubtypeRelation.Shape.PROMOTION, SubtypeRelation.Shape.ASSUMPTION).stream()
            .allMatch(order::namesASupertype)
        && order.rules(SubtypeRelation.Shape.EXTREME).stream()
            .allMatch(
                rule ->
                    rule.premises().isEmpty()
                        && (rule.conclusion().argument(order.lower).isGround()
                            || rule.conclusion().argument(order.upper).isGround()));
  }

  boolean hasPromotions() {
    return !promoting.isEmpty();
  }

  Promotions promotions(Atom model, Term<?> type) {
    if (!type.isGround()) {
      return new Promotions(List.of(), hasPromotions());
    }
    List<TypingResult.Tree> found = new ArrayList<>();
    boolean unsure = false;
    for (Rule rule : Iterables.concat(promoting, order.rules(SubtypeRelation.Shape.EXTREME))) {
      Term<?> above = engine.unifier.fresh(order.sort());
      if (order.namesASupertype(rule)) {
        TypingResult step = by(List.of(rule), order.between(model, type, above));
        Term<?> named = engine.unifier.resolve(above);
        if (step.holds() && named.isGround() && !named.equals(type)) {
          found.add(step.derived());
        }
        unsure |= step.unsure();
      }
    }
    return new Promotions(found, unsure);
  }

  /**
   * Returns the nearest supertype that has a constructor, if there is one. It is unsure if another
   * has that constructor too.
   */
  Joins.Bound expose(Atom model, Term<?> type, Constructor<?> wanted) {
    if (!hasPromotions() && wanted.built(type)) {
      return new Joins.Bound(type, /* unsure= */ false);
    }
    Set<Term<?>> seen = new HashSet<>();
    Deque<Term<?>> pending = new ArrayDeque<>(List.of(type));
    Term<?> nearest = null;
    boolean unsure = false;
    while (!pending.isEmpty()) {
      Term<?> next = pending.remove();
      if (!seen.add(next)) {
        continue;
      }
      if (nearest != null && (wanted.built(next) || seen.size() > MOST_RIVALS)) {
        return new Joins.Bound(nearest, /* unsure= */ true);
      }
      if (seen.size() > MOST_PROMOTIONS) {
        throw tooMany();
      }
      nearest = wanted.built(next) ? next : nearest;
      Promotions above = promotions(model, next);
      unsure |= above.unsure();
      above.steps().forEach(step -> pending.add(step.conclusion().argument(order.upper)));
    }
    return new Joins.Bound(nearest, unsure);
  }

  /**
   * Returns 1 if a rule lets a constructor's argument rise with the whole, -1 if it lets it fall,
   * and otherwise 0. That is only a guide to the likeliest type: {@link Variances} says what is
   * sure.
   */
  int variance(Constructor<?> constructor, int argument) {
    for (Rule rule : congruences) {
      if (rule.conclusion().argument(order.lower) instanceof Node<?> below
          && constructor.built(below)) {
        List<Term<?>> parts =
            List.of(
                below.argument(argument),
                ((Node<?>) rule.conclusion().argument(order.upper)).argument(argument));
        for (Atom premise : rule.premises()) {
          if (premise.relation().equals(order.judgment) && !parts.get(0).equals(parts.get(1))) {
            List<Term<?>> sides =
                List.of(premise.argument(order.lower), premise.argument(order.upper));
            if (sides.containsAll(parts)) {
              return sides.equals(parts) ? 1 : -1;
            }
          }
        }
      }
    }
    return 0;
  }

  /** Returns the types that the rules put above all others, or below. */
  List<Term<?>> extremes(boolean above) {
    return order.rules(SubtypeRelation.Shape.EXTREME).stream()
        .<Term<?>>map(rule -> rule.conclusion().argument(above ? order.upper : order.lower))
        .filter(Term::isGround)
        .toList();
  }

  /**
   * Tells whether two types differ at the root, where no other type for a term of the first would
   * help.
   */
  boolean areApart(Term<?> lower, Term<?> upper) {
    return lower instanceof Node<?> node && !node.constructor().built(upper) && !mayPromote(node);
  }

  /** Tells whether a rule may promote some type with the same constructor as this one. */
  boolean mayPromote(Term<?> type) {
    return promoting.stream()
        .anyMatch(
            rule ->
                !(rule.conclusion().argument(order.lower) instanceof Node<?> below)
                    || below.constructor().built(type));
  }

  /** Tells whether a rule other than reflexivity may put a type below this one. */
  boolean mayHaveSubtypes(Term<?> type) {
    return !promoting.isEmpty()
        || !extremes(/* above= */ false).isEmpty()
        || congruences.stream()
            .anyMatch(
                rule ->
                    ((Node<?>) rule.conclusion().argument(order.upper)).constructor().built(type));
  }
}
