package mdt.core.notation;

import java.util.List;
import mdt.api.notation.ListNotation;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.term.scope.Scopes;

/**
 * Prunes a huge term for an excerpt. It keeps the path to one subterm, and the top of each term
 * beside that path.
 */
public final class TermPruner {
  // An excerpt shows a few hundred characters of each subterm, and a node takes at least one.
  private static final int NODES_KEPT = 2_000;

  private final Grammar grammar;
  private int room;

  private TermPruner(Grammar grammar, int room) {
    this.grammar = grammar;
    this.room = room;
  }

  /**
   * Prunes a term. Beside the last {@code levels} steps of the path it keeps the top of each term,
   * and further up it keeps only the path.
   */
  public static Term<?> of(Grammar grammar, Term<?> term, List<Integer> path, int levels) {
    if (path.isEmpty() || !(term instanceof Node<?> node)) {
      return new TermPruner(grammar, NODES_KEPT).top(term);
    }
    Term<?>[] parts = new Term<?>[node.arity()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          i == path.get(0)
              ? of(grammar, node.argument(i), path.subList(1, path.size()), levels)
              : new TermPruner(grammar, path.size() > levels ? 0 : NODES_KEPT)
                  .top(node.argument(i));
    }
    return node.constructor().apply(parts);
  }

  private Term<?> top(Term<?> term) {
    Scopes scopes = grammar.scopes;
    // A term without bound variables needs no pruning: it is never named, and its printing stops
    // when the buffer is full.
    if (!(term instanceof Node<?> node) || scopes.isPlain(node) || scopes.ofBound(node) != null) {
      return term;
    }
    if (--room < 0) {
      return term.sort().variable("…");
    }
    Term<?>[] parts = new Term<?>[node.arity()];
    ListNotation list = grammar.lists.get(node.constructor());
    for (int n = 0; n < parts.length; n++) {
      // The printer shows the outer links of a long list, so their items are visited before the
      // rest.
      int i = list != null && list.restFirst() ? parts.length - 1 - n : n;
      parts[i] = top(node.argument(i));
    }
    return node.constructor().apply(parts);
  }
}
