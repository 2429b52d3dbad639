package mdt.core.notation;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.ToLongFunction;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Template;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.term.TreeSize;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a style would print of a term, without printing it. With sharing, a small term can
 * have a text that is far too long to produce.
 */
public record VisibleParts(Grammar grammar, Style style) {

  /** Returns a lower bound on the length of the term's text. */
  public long leastLength(Term<?> term) {
    return TreeSize.by(this::leastLength, term);
  }

  private long leastLength(Term<?> term, ToLongFunction<Term<?>> parts) {
    if (term instanceof Literal<?> literal) {
      // A decimal digit holds fewer than four bits, and counting the digits would be slow.
      return literal.value() instanceof BigInteger integer
          ? Math.max(1, integer.bitLength() / 4)
          : literal.toString().length();
    }
    if (!(term instanceof Node<?> node)
        || node.isCall()
        || grammar.syntaxOf(node.sort()).keys != null) {
      return 1;
    }
    if (grammar.scopes.ofBound(node) != null) {
      return Objects.requireNonNullElse(Scopes.name(node), "#").length();
    }
    Template template = template(node);
    if (template != null) {
      return leastLength(template, node, 0, parts) + parentheses(node, template);
    }
    ListNotation list = grammar.lists.get(node.constructor());
    if (list == null || !list.link().built(node)) {
      return 1;
    }
    return leastLength(list.item(), node, list.restFirst() ? 1 : 0, parts)
        + parts.applyAsLong(node.argument(list.restFirst() ? 0 : node.arity() - 1));
  }

  private static long leastLength(
      Template template, Node<?> node, int shift, ToLongFunction<Term<?>> parts) {
    long length = 0;
    for (Template.Piece piece : template.pieces()) {
      length += piece.spaced() ? 1 : 0;
      length +=
          piece instanceof Template.Token token
              ? token.text().length()
              : parts.applyAsLong(node.argument(((Template.Hole) piece).index() + shift));
    }
    return length;
  }

  /** Counts the parentheses that precedence calls for around a node's arguments. */
  private long parentheses(Node<?> node, Template template) {
    Production production = Objects.requireNonNull(grammar.byConstructor.get(node.constructor()));
    long count = 0;
    for (int i = 0; isAsRead(production) && i < template.pieces().size(); i++) {
      if (template.pieces().get(i) instanceof Template.Hole hole
          && node.argument(hole.index()) instanceof Node<?> part) {
        Production inner = grammar.byConstructor.get(part.constructor());
        if (inner != null && isAsRead(inner) && inner.pieces().size() > 1) {
          count += inner.notation().level() < production.levels().get(i) ? 2 : 0;
        }
      }
    }
    return count;
  }

  /**
   * Replaces each subterm that would not be printed, such as the environment of a closure, by a
   * metavariable.
   */
  public Term<?> only(Term<?> term) {
    return only(term, new IdentityHashMap<>());
  }

  private Term<?> only(Term<?> term, IdentityHashMap<Term<?>, Term<?>> done) {
    if (!(term instanceof Node<?> node) || grammar.scopes.isPlain(node) || node.arity() == 0) {
      return term;
    }
    Term<?> known = done.get(node);
    if (known == null) {
      Template template = template(node);
      Term<?>[] parts = new Term<?>[node.arity()];
      for (int i = 0; i < parts.length; i++) {
        Term<?> part = node.argument(i);
        parts[i] =
            template == null || part instanceof Literal || template.holes().contains(i)
                ? only(part, done)
                : part.sort().variable("…");
      }
      // A variable's node also holds its name, which a copy would lose.
      known = grammar.scopes.ofBound(node) == null ? node.constructor().apply(parts) : node;
      done.put(node, known);
    }
    return known;
  }

  private boolean isAsRead(Production production) {
    return style != Style.RESULT || production.notation().shown().isEmpty();
  }

  private @Nullable Template template(Node<?> node) {
    Production production = grammar.byConstructor.get(node.constructor());
    return production == null ? null : production.template(style);
  }
}
