package mdt.core.mdtf.lint;

import mdt.api.notation.Template;
import mdt.api.syntax.Var;
import mdt.core.mdtf.scope.WrittenTemplate;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Questions that the checks ask about the pieces of a notation. Each method takes the index of a
 * piece. An index beyond either end is allowed, and is neither a token nor an argument.
 */
record NotationPieces(WrittenTemplate written) {
  int size() {
    return written.pieces().size();
  }

  FileSpan place(int at) {
    return written.places().get(at);
  }

  private Template.@Nullable Piece piece(int at) {
    return at >= 0 && at < size() ? written.pieces().get(at) : null;
  }

  /** Returns the metavariable of an argument, or null. */
  @Nullable Var<?> argument(int at) {
    return piece(at) instanceof Template.Hole hole ? written.arguments().get(hole.index()) : null;
  }

  boolean isArgument(int at) {
    return argument(at) != null;
  }

  /** Returns the text of a token, or else the empty string. */
  String token(int at) {
    return piece(at) instanceof Template.Token token ? token.text() : "";
  }

  /**
   * Like {@link #token}, but empty for a token in double quotes, which is surely meant as a token.
   */
  String unquoted(int at) {
    return token(at).isEmpty() || place(at).startsWith("\"") ? "" : token(at);
  }

  boolean isWord(int at) {
    return Spelling.isWord(token(at));
  }

  boolean isSpaced(int at) {
    Template.Piece piece = piece(at);
    return piece != null && piece.spaced();
  }

  /** Tells whether a piece opens a bracket, as {@code (} does, or the first of {@code <a, b>}. */
  boolean opens(int at) {
    return isOfType(at, Character.START_PUNCTUATION)
        || (token(at).equals("<") && !isSpaced(at + 1) && (at == 0 || isSpaced(at)));
  }

  boolean closes(int at) {
    return isOfType(at, Character.END_PUNCTUATION) || (token(at).equals(">") && !isSpaced(at));
  }

  private boolean isOfType(int at, int type) {
    return token(at).codePoints().anyMatch(character -> Character.getType(character) == type);
  }

  /** Tells whether an operand follows a piece, as in {@code succ e} and {@code succ(e)}. */
  boolean isApplied(int at) {
    return isArgument(at + 1) || opens(at + 1);
  }
}
