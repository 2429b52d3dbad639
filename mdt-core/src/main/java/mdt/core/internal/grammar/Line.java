package mdt.core.internal.grammar;

import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Text in which a space is added wherever the lexer would join two pieces. */
final class Line {
  final StringBuilder text = new StringBuilder();

  private final Grammar grammar;
  private boolean afterWord;

  Line(Grammar grammar) {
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
    return '"'
        + Sort.TEXT
            .valueOf(literal)
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t")
        + '"';
  }
}
