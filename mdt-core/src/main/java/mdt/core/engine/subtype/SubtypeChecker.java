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
 * Algorithmic subtyping for one subtype relation. It never guesses the middle type of transitivity.
 * Either one rule fits both types, or the subtype is promoted by one rule, as from {@code Bool} to
 * {@code Int}, and the comparison starts again.
 */
final class SubtypeChecker {
  private static final int MOST_PROMOTIONS = 500;
  private static final int MOST_RIVALS = 20;

  final SubtypeRelation relation;
  final Joins joins;
  private final LeastTypes typing;
  private final List<Rule> structural;
  private final List<Rule> promoting;
  private final List<Rule> congruences;
  private int promotions;

  SubtypeChecker(LeastTypes typing, SubtypeRelation relation) {
    this.typing = typing;
    this.relation = relation;
    this.joins = new Joins(typing, this);
    this.congruences = relation.rules(SubtypeRelation.Shape.CONGRUENCE);
    this.structural =
        ImmutableList.copyOf(
            Iterables.concat(
                relation.rules(SubtypeRelation.Shape.REFLEXIVE, SubtypeRelation.Shape.EXTREME),
                congruences));
    this.promoting =
        relation.rules(SubtypeRelation.Shape.PROMOTION, SubtypeRelation.Shape.ASSUMPTION);
  }

  TypingResult derive(Atom atom) {
    Term<?> below = atom.argument(relation.lower);
    Term<?> above = atom.argument(relation.upper);
    TypingResult direct = by(structural, atom);
    if (direct.holds()) {
      return direct;
    }
    if (++promotions > MOST_PROMOTIONS) {
      throw tooMany();
    }
    TypingResult other = by(promoting, atom);
    boolean unsure = direct.unsure() || other.unsure() || !below.isGround() || !above.isGround();
    Rule chain = relation.transitivity().orElse(null);
    Promotions first =
        chain == null || other.holds()
            ? new Promotions(List.of(), /* unsure= */ false)
            : promotions(atom, below);
    unsure |= first.unsure();
    for (TypingResult.Tree step : first.steps()) {
      TypingResult rest =
          typing.synthesize(
              relation.between(
                  atom, typing.unifier.resolve(step.conclusion().argument(relation.upper)), above));
      if (chain != null && rest.holds()) {
        boolean inOrder = relation.firstLink(chain) == 0;
        other =
            typing.applyRule(
                chain,
                atom,
                inOrder ? List.of(step, rest.derived()) : List.of(rest.derived(), step));
        break;
      }
      unsure |= rest.unsure();
    }
    promotions--;
    return other.holds() ? other : TypingResult.failed(direct.cause(), unsure);
  }

  private LimitExceeded tooMany() {
    return new LimitExceeded(
        "subtyping limit: comparing two types went up through "
            + MOST_PROMOTIONS
            + " supertypes, and may never end");
  }

  /**
   * Tries some rules in turn. Each is matched only after the earlier ones have failed, since
   * matching may bind an unknown.
   */
  private TypingResult by(List<Rule> rules, Atom atom) {
    return LeastTypes.first(
        Iterables.concat(
            Iterables.transform(
                rules,
                rule ->
                    RuleApplication.start(typing, rule, atom, /* checking= */ true).stream()
                        .toList())));
  }

  /**
   * The immediate supertypes of a type, each by one rule, with the likeliest to be least first.
   *
   * @param unsure whether the rules may give other supertypes
   */
  record Promotions(List<TypingResult.Tree> steps, boolean unsure) {}

  /**
   * Tells whether {@link #promotions} finds every supertype with another constructor. It does not
   * for a rule such as {@code Null <: Ref T}, which gives infinitely many.
   */
  static boolean canEnumerate(Subtyping subtyping) {
    return subtyping.orders().stream().map(SubtypeRelation::sort).distinct().count()
            == subtyping.orders().size()
        && subtyping.orders().stream().allMatch(SubtypeChecker::canEnumerate);
  }

  private static boolean canEnumerate(SubtypeRelation relation) {
    return relation
            .rules(SubtypeRelation.Shape.PROMOTION, SubtypeRelation.Shape.ASSUMPTION)
            .stream()
            .allMatch(relation::namesASupertype)
        && relation.rules(SubtypeRelation.Shape.EXTREME).stream()
            .allMatch(
                rule ->
                    rule.premises().isEmpty()
                        && (rule.conclusion().argument(relation.lower).isGround()
                            || rule.conclusion().argument(relation.upper).isGround()));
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
    for (Rule rule : Iterables.concat(promoting, relation.rules(SubtypeRelation.Shape.EXTREME))) {
      Term<?> above = typing.unifier.fresh(relation.sort());
      if (relation.namesASupertype(rule)) {
        TypingResult step = by(List.of(rule), relation.between(model, type, above));
        Term<?> named = typing.unifier.resolve(above);
        if (step.holds() && named.isGround() && !named.equals(type)) {
          found.add(step.derived());
        }
        unsure |= step.unsure();
      }
    }
    return new Promotions(found, unsure);
  }

  /**
   * Returns the nearest supertype with a given constructor, as exposure does in F<sub>&lt;:</sub>.
   * The result is unsure if a second supertype has that constructor too.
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
      above.steps().forEach(step -> pending.add(step.conclusion().argument(relation.upper)));
    }
    return new Joins.Bound(nearest, unsure);
  }

  /**
   * Returns 1 if some rule treats a constructor's argument as covariant, -1 if as contravariant,
   * and otherwise 0. This is only a guide to the likeliest type. {@link Variances} says what is
   * certain.
   */
  int variance(Constructor<?> constructor, int argument) {
    for (Rule rule : congruences) {
      if (rule.conclusion().argument(relation.lower) instanceof Node<?> below
          && constructor.built(below)) {
        List<Term<?>> parts =
            List.of(
                below.argument(argument),
                ((Node<?>) rule.conclusion().argument(relation.upper)).argument(argument));
        for (Atom premise : rule.premises()) {
          if (premise.relation().equals(relation.judgment) && !parts.get(0).equals(parts.get(1))) {
            List<Term<?>> sides =
                List.of(premise.argument(relation.lower), premise.argument(relation.upper));
            if (sides.containsAll(parts)) {
              return sides.equals(parts) ? 1 : -1;
            }
          }
        }
      }
    }
    return 0;
  }

  /** Returns the top types or, if {@code above} is false, the bottom types. */
  List<Term<?>> extremes(boolean above) {
    return relation.rules(SubtypeRelation.Shape.EXTREME).stream()
        .<Term<?>>map(rule -> rule.conclusion().argument(above ? relation.upper : relation.lower))
        .filter(Term::isGround)
        .toList();
  }

  /**
   * Tells whether no type with the constructor of {@code lower} can be promoted to {@code upper},
   * which has another constructor.
   */
  boolean areApart(Term<?> lower, Term<?> upper) {
    return lower instanceof Node<?> node && !node.constructor().built(upper) && !mayPromote(node);
  }

  /** Tells whether a rule may promote some type with the same constructor as this one. */
  boolean mayPromote(Term<?> type) {
    return promoting.stream()
        .anyMatch(
            rule ->
                !(rule.conclusion().argument(relation.lower) instanceof Node<?> below)
                    || below.constructor().built(type));
  }

  /** Tells whether a rule other than reflexivity may put a type below this one. */
  boolean mayHaveSubtypes(Term<?> type) {
    return !promoting.isEmpty()
        || !extremes(/* above= */ false).isEmpty()
        || congruences.stream()
            .anyMatch(
                rule ->
                    ((Node<?>) rule.conclusion().argument(relation.upper))
                        .constructor()
                        .built(type));
  }
}
