package mdt.core.derive;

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
 * Finds least upper and greatest lower bounds. It builds candidates from the parts of two types,
 * and keeps the best that the rules accept.
 */
final class Joins {
  /** A bound, if one was found, and whether a better one may exist. */
  record Bound(@Nullable Term<?> type, boolean unsure) {}

  private final LeastTypes engine;
  private final Subtypes subtypes;
  private final Map<List<Object>, Bound> known = new HashMap<>();

  Joins(LeastTypes engine, Subtypes subtypes) {
    this.engine = engine;
    this.subtypes = subtypes;
  }

  /**
   * Returns the join of two types, or if not {@code up} their meet, in the context of an atom of
   * the order.
   */
  Bound bound(Atom model, Term<?> a, Term<?> b, boolean up) {
    if (!a.isGround() || !b.isGround()) {
      return new Bound(engine.holes.unify(a, b) ? a : null, /* unsure= */ true);
    }
    if (reaches(model, b, a, up) || reaches(model, a, b, up)) {
      return new Bound(reaches(model, b, a, up) ? a : b, /* unsure= */ false);
    }
    List<Object> key = List.of(subtypes.order.between(model, a, b), up);
    Bound bound = known.putIfAbsent(key, new Bound(null, /* unsure= */ true));
    if (bound == null) {
      bound = best(model, a, b, up);
      known.put(key, bound);
    }
    return bound;
  }

  private boolean reaches(Atom model, Term<?> from, Term<?> to, boolean up) {
    return engine.least(subtypes.order.between(model, up ? from : to, up ? to : from)).holds();
  }

  private Bound best(Atom model, Term<?> a, Term<?> b, boolean up) {
    Set<Term<?>> candidates = new LinkedHashSet<>(alike(model, a, b));
    if (up) {
      int above = subtypes.order.upper;
      subtypes
          .promotions(model, a)
          .forEach(step -> add(candidates, bound(model, step.conclusion().argument(above), b, up)));
      subtypes
          .promotions(model, b)
          .forEach(step -> add(candidates, bound(model, a, step.conclusion().argument(above), up)));
    }
    candidates.addAll(subtypes.extremes(up));
    candidates.removeIf(one -> !reaches(model, a, one, up) || !reaches(model, b, one, up));
    Term<?> best =
        candidates.stream()
            .reduce(
                (first, next) ->
                    reaches(model, next, first, up) && !reaches(model, first, next, up)
                        ? next
                        : first)
            .orElse(null);
    // The parts of a binder were compared without its bound, which a context may hold.
    return new Bound(
        best,
        model.arguments().size() > 2
            || (best != null
                && !candidates.stream().allMatch(other -> reaches(model, best, other, up))));
  }

  private static void add(Collection<Term<?>> candidates, Bound bound) {
    if (bound.type() != null) {
      candidates.add(bound.type());
    }
  }

  /**
   * Returns the terms that have the constructor of both, and in each place a bound of their parts.
   */
  private List<Term<?>> alike(Atom model, Term<?> a, Term<?> b) {
    if (!(a instanceof Node<?> left && left.constructor().built(b))) {
      return List.of();
    }
    List<List<Term<?>>> places = new ArrayList<>();
    for (int i = 0; i < left.arity(); i++) {
      places.add(parts(model, left.argument(i), ((Node<?>) b).argument(i)));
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
    if (a.sort().equals(subtypes.order.sort())) {
      add(parts, bound(model, a, b, /* up= */ true));
      add(parts, bound(model, a, b, /* up= */ false));
      return List.copyOf(parts);
    }
    for (Part part : engine.language.parts()) {
      part.lists().stream()
          .filter(list -> list.link().sort().equals(a.sort()))
          .forEach(
              list -> {
                LabelledList labelled = LabelledList.of(list, subtypes.order.sort()).orElse(null);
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
