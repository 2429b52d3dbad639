package mdt.core.notation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The parse tree that the printer intends, over the lexemes that it wrote. {@link Misparse}
 * compares it with what the parser reads.
 */
final class IntendedParse {
  /** A term, or a pair of parentheses around a term, with its range of lexemes. */
  static final class Subtree {
    /** The term's number in the order of writing. Adding parentheses does not change it. */
    final int id;

    final Sort<?> sort;

    /** The precedence level that the context asks for. */
    final int level;

    final @Nullable Subtree parent;
    final List<Subtree> parts = new ArrayList<>(2);
    final int start;
    int end;

    /** Null for parentheses, and for text that stands for any term. */
    @Nullable Constructor<?> constructor;

    /** Whether its production is left-recursive. */
    boolean continues;

    private Subtree(int id, Sort<?> sort, int level, @Nullable Subtree parent, int start) {
      this.id = id;
      this.sort = sort;
      this.level = level;
      this.parent = parent;
      this.start = start;
    }

    boolean isGroup() {
      return constructor == null && !parts.isEmpty();
    }

    /** Returns what is in the parentheses, or else this. */
    Subtree inside() {
      return isGroup() ? parts.get(0) : this;
    }
  }

  final List<Lexeme> lexemes = new ArrayList<>();
  @Nullable Subtree root;

  private final Deque<Subtree> open = new ArrayDeque<>();

  /** Starts a subtree within the innermost one that is open. */
  Subtree open(int id, Sort<?> sort, int level) {
    Subtree parent = open.peek();
    Subtree subtree = new Subtree(id, sort, level, parent, lexemes.size());
    if (parent == null) {
      root = subtree;
    } else {
      parent.parts.add(subtree);
    }
    open.push(subtree);
    return subtree;
  }

  void close() {
    open.pop().end = lexemes.size();
    if (open.isEmpty()) {
      lexemes.add(new Lexeme("", null, 0, 0));
    }
  }

  /** Adds a token that was written at this place in the text. */
  void token(String token, Grammar grammar, int start) {
    Term<?> literal =
        Lexer.startsWord(token)
            ? Lexer.alone(grammar, token).map(Lexeme::literal).orElse(null)
            : null;
    lexemes.add(new Lexeme(token, literal, start, start + token.length()));
  }

  /** Adds a literal as the lexer would give it. */
  void literal(Term<?> literal, String spelling, Grammar grammar, int start) {
    if (literal.sort().equals(Sort.TRUTH)) {
      token(spelling, grammar, start);
    } else if (literal.sort().equals(Sort.INTEGER) && spelling.startsWith("-")) {
      token("-", grammar, start);
      literal(
          Sort.INTEGER.literal(Sort.INTEGER.valueOf(literal).negate()),
          spelling.substring(1),
          grammar,
          start + 1);
    } else {
      lexemes.add(new Lexeme(spelling, literal, start, start + spelling.length()));
    }
  }

  /** Adds a lexeme that parses as any term of a sort. */
  void standIn(Sort<?> sort) {
    lexemes.add(new Lexeme("", sort.variable("_"), 0, 0));
  }
}
