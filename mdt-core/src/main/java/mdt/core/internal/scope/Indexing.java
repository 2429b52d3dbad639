package mdt.core.internal.scope;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/**
 * Turns the bound names of a term that was parsed into indices, in one pass. It needs a deep stack.
 */
@SuppressWarnings("ReferenceEquality") // What is unchanged is kept, and known by its identity.
public final class Indexing {
  private final Scopes scopes;
  private final BiConsumer<Term<?>, Term<?>> replaced;

  /** For each name in scope, how many binders of its kind were around its own. */
  private final Map<Term<?>, Integer> levels = new HashMap<>();

  private final int[] depths = new int[2];

  private Indexing(Scopes scopes, BiConsumer<Term<?>, Term<?>> replaced) {
    this.scopes = scopes;
    this.replaced = replaced;
  }

  /**
   * Returns the term with indices, and reports each part that it replaces with what replaces it.
   */
  public static Term<?> of(Scopes scopes, Term<?> named, BiConsumer<Term<?>, Term<?>> replaced) {
    return scopes.isEmpty() ? named : new Indexing(scopes, replaced).term(named);
  }

  private Term<?> term(Term<?> term) {
    if (!(term instanceof Node<?> node)) {
      return term;
    }
    Kind kind = scopes.ofNamed(node);
    Integer level = kind == null ? null : levels.get(node.argument(0));
    Term<?> result =
        kind != null && level != null
            ? scopes.variable(kind, depths[kind.number] - level - 1, node.argument(0).toString())
            : parts(node);
    if (result != node) {
      replaced.accept(node, result);
    }
    return result;
  }

  private Term<?> parts(Node<?> node) {
    List<Scopes.Binder> binders = scopes.binders(node.constructor());
    Term<?>[] arguments = new Term<?>[node.arity()];
    boolean changed = !binders.isEmpty();
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = under(node, i, binders);
      changed |= arguments[i] != node.argument(i);
    }
    for (Scopes.Binder binder : binders) {
      arguments[binder.name()] = binder.kind().boundName(node.argument(binder.name()).toString());
    }
    return changed ? node.constructor().apply(arguments) : node;
  }

  private Term<?> under(Node<?> node, int argument, List<Scopes.Binder> binders) {
    if (binders.isEmpty()) {
      return term(node.argument(argument));
    }
    Scopes.Binder binder = binders.get(0);
    List<Scopes.Binder> inner = binders.subList(1, binders.size());
    if (!binder.scope().contains(argument)) {
      return under(node, argument, inner);
    }
    Term<?> name = node.argument(binder.name());
    Integer shadowed = levels.put(name, depths[binder.kind().number]++);
    Term<?> result = under(node, argument, inner);
    depths[binder.kind().number]--;
    levels.compute(name, (unused, own) -> shadowed);
    return result;
  }
}
