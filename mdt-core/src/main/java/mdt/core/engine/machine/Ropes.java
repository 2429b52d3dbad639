package mdt.core.engine.machine;

import com.google.common.collect.MapMaker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.engine.shape.Concatenation;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Delays the concatenation of long lists until a rule looks at the result. Typing {@code d1; (d2;
 * (d3; …))} would otherwise copy the declared context at every level. A delayed concatenation is a
 * call, as in a rope.
 */
final class Ropes {
  private static final int LINKS_COPIED = 16;

  private final Scopes scopes;
  private final Map<Constructor<?>, Concatenation> functions = new HashMap<>();
  private @Nullable Map<Term<?>, Term<?>> flattened;

  Ropes(Scopes scopes) {
    this.scopes = scopes;
  }

  /**
   * Returns a call that stands for a concatenation, or null if the newer list is short enough to
   * copy.
   */
  @Nullable Term<?> concatenate(Concatenation shape, Term<?> older, Term<?> newer) {
    Term<?> next = newer;
    for (int i = 0; i < LINKS_COPIED && shape.link().built(next); i++) {
      next = ((Node<?>) next).argument(shape.rest());
    }
    if (((Node<?>) next).arity() == 0) {
      return null;
    }
    Sort<?> sort = older.sort();
    Constructor<?> function = sort.function("rope", List.of(sort, sort));
    functions.put(function, shape);
    if (flattened == null) {
      flattened = new MapMaker().weakKeys().weakValues().concurrencyLevel(1).makeMap();
    }
    return function.apply(older, newer);
  }

  boolean isEmpty() {
    return flattened == null;
  }

  /** Carries out all the concatenations in a term. */
  Term<?> flatten(Term<?> term) {
    if (!term.hasCall() || flattened == null) {
      return term;
    }
    Term<?> flat = flattened.get(term);
    if (flat == null) {
      Node<?> node = (Node<?>) term;
      Concatenation shape = functions.get(node.constructor());
      flat =
          shape != null
              ? onto(flatten(node.argument(0)), node.argument(1), shape)
              : node.constructor().apply(flattenAll(node));
      flattened.put(term, flat);
      flattened.put(flat, flat);
    }
    return flat;
  }

  private Term<?>[] flattenAll(Node<?> node) {
    return node.arguments().stream().map(this::flatten).toArray(Term<?>[]::new);
  }

  private Term<?> onto(Term<?> older, Term<?> newer, Concatenation shape) {
    Node<?> node = (Node<?>) newer;
    if (functions.containsKey(node.constructor())) {
      return onto(onto(older, node.argument(0), shape), node.argument(1), shape);
    }
    if (node.isCall()) {
      return onto(older, Substitution.evaluate(scopes, flatten(node)), shape);
    }
    if (node.arity() == 0) {
      return older;
    }
    Term<?>[] parts = new Term<?>[node.arity()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          i == shape.rest() ? onto(older, node.argument(i), shape) : flatten(node.argument(i));
    }
    return shape.link().apply(parts);
  }
}
