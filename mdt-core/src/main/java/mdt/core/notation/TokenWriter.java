package mdt.core.notation;

import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.support.ControlCharacters;

/** Writes tokens, and adds a space wherever the lexer would otherwise join two of them. */
final class TokenWriter {
  final StringBuilder text = new StringBuilder();

  private final Grammar grammar;
  private boolean afterWord;

  TokenWriter(Grammar grammar) {
    this.grammar = grammar;
  }

  void write(String piece) {
    if (piece.isEmpty()) {
      return;
    }
    if (!text.isEmpty()
        && ((afterWord && Lexer.continuesWord(piece.codePointAt(0)))
            || grammar.joins(text.charAt(text.length() - 1), piece.charAt(0)))) {
      text.append(' ');
    }
    text.append(piece);
    afterWord =
        Lexer.startsWord(piece.charAt(0) == '-' ? piece.substring(1) : piece)
            && !piece.endsWith(" ")
            && !(piece.length() == 1 && piece.equals(grammar.aliases.get(piece.codePointAt(0))));
  }

  void space(boolean wanted) {
    if (wanted) {
      text.append(' ');
      afterWord = false;
    }
  }

  static String spell(Term<?> literal) {
    if (!literal.sort().equals(Sort.TEXT)) {
      return literal.toString();
    }
    StringBuilder quoted = new StringBuilder("\"");
    String text = Sort.TEXT.valueOf(literal);
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      int escape = Lexer.ESCAPED.indexOf(next);
      if (escape >= 0) {
        quoted.append('\\').append(Lexer.ESCAPES.charAt(escape));
      } else if (ControlCharacters.includes(next)) {
        quoted.append(ControlCharacters.escape(next));
      } else {
        quoted.append(next);
      }
    }
    return quoted.append('"').toString();
  }
}
