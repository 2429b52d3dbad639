package mdt.core.term.scope;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/**
 * Turns the bound names of a parsed term into de Bruijn indices, in one pass. It needs a deep
 * stack.
 */
@SuppressWarnings("ReferenceEquality") // What is unchanged is kept, and known by its identity.
public final class Indexing {
  private final Scopes scopes;
  private final BiConsumer<Term<?>, Term<?>> replaced;

  /**
   * A binder in scope: how many binders of its kind are around it, and how many of those have its
   * name.
   */
  private record Level(int depth, int shadowed) {}

  private final Map<Term<?>, Level> levels = new HashMap<>();

  private final int[] depths = new int[2];

  private Indexing(Scopes scopes, BiConsumer<Term<?>, Term<?>> replaced) {
    this.scopes = scopes;
    this.replaced = replaced;
  }

  /**
   * Returns the term with indices. Each subterm that changes is reported with its replacement, so
   * that source positions can follow it.
   */
  public static Term<?> of(Scopes scopes, Term<?> named, BiConsumer<Term<?>, Term<?>> replaced) {
    return scopes.isEmpty() ? named : new Indexing(scopes, replaced).term(named);
  }

  private Term<?> term(Term<?> term) {
    if (!(term instanceof Node<?> node)) {
      return term;
    }
    VariableKind kind = scopes.ofNamed(node);
    Level level = kind == null ? null : levels.get(node.argument(0));
    Term<?> result =
        kind != null && level != null
            ? scopes.variable(
                kind,
                depths[kind.number] - level.depth() - 1,
                node.argument(0) + marks(kind, level))
            : parts(node);
    if (result != node) {
      replaced.accept(node, result);
    }
    return result;
  }

  /**
   * Returns the primes for a type variable that shadows another, as in {@code X'}. A type in a
   * message can mention both, without their binders.
   */
  private static String marks(VariableKind kind, Level level) {
    return level.shadowed() == 0 || kind.declared.entry().isPresent()
        ? ""
        : level.shadowed() == 1 ? "'" : "'" + level.shadowed();
  }

  private Term<?> parts(Node<?> node) {
    List<Scopes.Binder> binders = scopes.binders(node.constructor());
    Term<?>[] arguments = new Term<?>[node.arity()];
    boolean changed = !binders.isEmpty();
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = under(node, i, binders);
      changed |= arguments[i] != node.argument(i);
    }
    return changed ? scopes.unnamed(node.constructor(), Arrays.asList(arguments)) : node;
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
    Level shadowed = levels.get(name);
    levels.put(
        name,
        new Level(depths[binder.kind().number]++, shadowed == null ? 0 : shadowed.shadowed() + 1));
    Term<?> result = under(node, argument, inner);
    depths[binder.kind().number]--;
    levels.compute(name, (unused, own) -> shadowed);
    return result;
  }
}
