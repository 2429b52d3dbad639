package mdt.core.term;

import java.util.IdentityHashMap;
import java.util.function.Function;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Replaces subterms, from the outside in. A shared subterm is visited once, and an unchanged
 * subterm keeps its identity.
 */
@SuppressWarnings("ReferenceEquality") // Equal terms may differ in their bound names.
public final class Rewriting {
  private final Function<Term<?>, @Nullable Term<?>> replacement;
  private final IdentityHashMap<Term<?>, Term<?>> done = new IdentityHashMap<>();

  private Rewriting(Function<Term<?>, @Nullable Term<?>> replacement) {
    this.replacement = replacement;
  }

  /** Rewrites a term, given what to put for a part, or null to look within it. */
  public static Term<?> of(Term<?> term, Function<Term<?>, @Nullable Term<?>> replacement) {
    return new Rewriting(replacement).visit(term);
  }

  private Term<?> visit(Term<?> term) {
    Term<?> result = done.get(term);
    if (result == null) {
      result = replacement.apply(term);
      if (result == null) {
        result = term instanceof Node<?> node ? parts(node) : term;
      }
      done.put(term, result);
    }
    return result;
  }

  private Term<?> parts(Node<?> node) {
    Term<?>[] parts = new Term<?>[node.arity()];
    boolean changed = false;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = visit(node.argument(i));
      changed |= parts[i] != node.argument(i);
    }
    return changed ? node.constructor().apply(parts) : node;
  }

  /** Tells whether two terms are equal, and have the same bound names too. */
  public static boolean areIdentical(Term<?> first, Term<?> second) {
    if (first == second || first.hashCode() != second.hashCode()) {
      return first == second;
    }
    if (first instanceof Node<?> left && second instanceof Node<?> right) {
      boolean alike = left.constructor().equals(right.constructor());
      for (int i = 0; alike && i < left.arity(); i++) {
        alike = areIdentical(left.argument(i), right.argument(i));
      }
      return alike;
    }
    return first.equals(second)
        && (!first.isBoundName() || first.toString().equals(second.toString()));
  }
}
