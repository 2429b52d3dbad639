package mdt.core.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import mdt.api.notation.Template;

/** Operations on templates that the readers and writers of notation share. */
public final class Templates {
  private Templates() {}

  /** Returns the words and symbols of a template, in order. */
  public static List<String> tokens(Template template) {
    List<String> tokens = new ArrayList<>();
    for (Template.Piece piece : template.pieces()) {
      if (piece instanceof Template.Token token) {
        tokens.add(token.text());
      }
    }
    return tokens;
  }

  /** Writes a template, with the text that {@code argument} gives for the number of each hole. */
  public static String fill(Template template, IntFunction<String> argument) {
    StringBuilder text = new StringBuilder();
    for (Template.Piece piece : template.pieces()) {
      text.append(piece.spaced() ? " " : "");
      text.append(
          piece instanceof Template.Hole hole
              ? argument.apply(hole.index())
              : ((Template.Token) piece).text());
    }
    return text.toString();
  }

  /** Returns a piece with other spacing. If it is a hole, {@code shift} is added to its number. */
  public static Template.Piece moved(Template.Piece piece, int shift, boolean spaced) {
    return piece instanceof Template.Hole hole
        ? new Template.Hole(hole.index() + shift, spaced)
        : new Template.Token(((Template.Token) piece).text(), spaced);
  }
}
