package mdt.core.notation;

import java.util.List;
import mdt.api.notation.ListNotation;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.term.scope.Scopes;

/** Cuts a huge tree down to the path to one part, and the top of each subterm beside that path. */
public final class TermPruner {
  // An excerpt shows a few hundred characters of each subterm, and a node takes at least one.
  private static final int NODES_KEPT = 2_000;

  private final Grammar grammar;
  private int room;

  private TermPruner(Grammar grammar, int room) {
    this.grammar = grammar;
    this.room = room;
  }

  /** Keeps only the path itself, until so many levels above its end. */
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
    // A term without variables is never named, and its printing stops when the page is full.
    if (!(term instanceof Node<?> node) || scopes.isPlain(node) || scopes.ofBound(node) != null) {
      return term;
    }
    if (--room < 0) {
      return term.sort().variable("…");
    }
    Term<?>[] parts = new Term<?>[node.arity()];
    ListNotation list = grammar.lists.get(node.constructor());
    for (int n = 0; n < parts.length; n++) {
      // Of a long list, the items of the outer links are shown.
      int i = list != null && list.restFirst() ? parts.length - 1 - n : n;
      parts[i] = top(node.argument(i));
    }
    return node.constructor().apply(parts);
  }
}
