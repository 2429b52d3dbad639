package mdt.core.engine.subtype;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Finds joins and meets of types. It builds candidates from the parts of the two types, and keeps
 * the best candidate that the rules accept. So a feature declares nothing about joins, and a bad
 * guess costs only precision.
 */
final class Joins {
  /** A bound, if one was found, and whether a better one may exist. */
  record Bound(@Nullable Term<?> type, boolean unsure) {}

  private final LeastTypes typing;
  private final SubtypeChecker checker;
  private final Map<List<Object>, Bound> known = new HashMap<>();

  /** Counts the doubts so far. A bound is unsure if any arose while it was sought. */
  private int doubts;

  Joins(LeastTypes typing, SubtypeChecker checker) {
    this.typing = typing;
    this.checker = checker;
  }

  /**
   * Returns the join of two types or, if {@code up} is false, their meet. The model is an atom of
   * the subtype relation that supplies the context.
   */
  Bound bound(Atom model, Term<?> a, Term<?> b, boolean up) {
    Bound bound = find(model, a, b, up);
    doubt(bound.unsure());
    return bound;
  }

  private void doubt(boolean unsure) {
    doubts += unsure ? 1 : 0;
  }

  private Bound find(Atom model, Term<?> a, Term<?> b, boolean up) {
    int before = doubts;
    if (!a.isGround() || !b.isGround()) {
      return new Bound(typing.unifier.unify(a, b) ? a : null, /* unsure= */ true);
    }
    if (reaches(model, b, a, up) || reaches(model, a, b, up)) {
      return new Bound(reaches(model, b, a, up) ? a : b, /* unsure= */ false);
    }
    List<Object> key = List.of(checker.relation.between(model, a, b), up);
    Bound bound = known.putIfAbsent(key, new Bound(null, /* unsure= */ true));
    if (bound == null) {
      bound = best(model, a, b, up, before);
      known.put(key, bound);
    }
    return bound;
  }

  private boolean reaches(Atom model, Term<?> from, Term<?> to, boolean up) {
    TypingResult related =
        typing.synthesize(checker.relation.between(model, up ? from : to, up ? to : from));
    doubt(!related.holds() && related.unsure());
    return related.holds();
  }

  private Bound best(Atom model, Term<?> a, Term<?> b, boolean up, int doubtsBefore) {
    Set<Term<?>> candidates = new LinkedHashSet<>(alike(model, a, b));
    if (up) {
      supertypes(model, a).forEach(above -> add(candidates, bound(model, above, b, up)));
      supertypes(model, b).forEach(above -> add(candidates, bound(model, a, above, up)));
    }
    candidates.addAll(checker.extremes(up));
    candidates.removeIf(one -> !reaches(model, a, one, up) || !reaches(model, b, one, up));
    Term<?> best =
        candidates.stream()
            .reduce(
                (first, next) ->
                    reaches(model, next, first, up) && !reaches(model, first, next, up)
                        ? next
                        : first)
            .orElse(null);
    // If the relation has a context, bodies of binders were compared without their bounds.
    doubt(model.arguments().size() > 2);
    // A meet may be a type that is promoted to both, and no rule is run backwards to find it.
    doubt(!up && checker.hasPromotions());
    doubt(best != null && !candidates.stream().allMatch(other -> reaches(model, best, other, up)));
    return new Bound(best, doubts > doubtsBefore);
  }

  private List<Term<?>> supertypes(Atom model, Term<?> type) {
    SubtypeChecker.Promotions promotions = checker.promotions(model, type);
    doubt(promotions.unsure());
    return Lists.transform(
        promotions.steps(), step -> step.conclusion().argument(checker.relation.upper));
  }

  private static void add(Collection<Term<?>> candidates, Bound bound) {
    if (bound.type() != null) {
      candidates.add(bound.type());
    }
  }

  /**
   * If two terms have one constructor, returns the terms with that constructor whose arguments are
   * joins or meets of theirs.
   */
  private List<Term<?>> alike(Atom model, Term<?> a, Term<?> b) {
    if (!(a instanceof Node<?> left && left.constructor().built(b))) {
      return List.of();
    }
    List<List<Term<?>>> places = new ArrayList<>();
    for (int i = 0; i < left.arity(); i++) {
      Term<?> one = left.argument(i);
      Term<?> other = ((Node<?>) b).argument(i);
      Variances variances = typing.monotonicity.variances;
      doubt(
          variances.of(left.constructor(), i) == Variance.UNKNOWN
              || variances.repeatsALabel(one)
              || variances.repeatsALabel(other));
      places.add(parts(model, one, other));
    }
    return Lists.cartesianProduct(places).stream()
        .<Term<?>>map(parts -> left.constructor().apply(parts))
        .toList();
  }

  private List<Term<?>> parts(Atom model, Term<?> a, Term<?> b) {
    if (a.equals(b)) {
      return List.of(a);
    }
    Set<Term<?>> parts = new LinkedHashSet<>();
    if (a.sort().equals(checker.relation.sort())) {
      add(parts, bound(model, a, b, /* up= */ true));
      add(parts, bound(model, a, b, /* up= */ false));
      return List.copyOf(parts);
    }
    for (Part part : typing.language.parts()) {
      part.lists().stream()
          .filter(list -> list.link().sort().equals(a.sort()))
          .forEach(
              list -> {
                LabelledList labelled = LabelledList.of(list, checker.relation.sort()).orElse(null);
                if (labelled != null) {
                  parts.addAll(
                      labelled.merges(a, b, (x, y) -> bound(model, x, y, /* up= */ true).type()));
                  parts.addAll(
                      labelled.merges(a, b, (x, y) -> bound(model, x, y, /* up= */ false).type()));
                  parts.addAll(labelled.merges(a, b, (x, y) -> x.equals(y) ? x : null));
                }
              });
    }
    return parts.isEmpty() ? alike(model, a, b) : List.copyOf(parts);
  }
}
