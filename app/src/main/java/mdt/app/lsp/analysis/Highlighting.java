package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mdt.app.lsp.document.LineIndex;
import mdt.core.mdtf.index.Occurrence;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Encodes occurrences as the protocol's semantic tokens. */
public final class Highlighting {
  private static final List<Occurrence.Kind> KINDS = List.of(Occurrence.Kind.values());

  private Highlighting() {}

  /** Returns the types of tokens, in the order of their numbers. */
  public static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(KINDS.stream().map(Highlighting::type).toList(), List.of());
  }

  private static String type(Occurrence.Kind kind) {
    return switch (kind) {
      case COMMENT -> SemanticTokenTypes.Comment;
      case KEYWORD -> SemanticTokenTypes.Keyword;
      case ANNOTATION -> SemanticTokenTypes.Decorator;
      case FEATURE -> SemanticTokenTypes.Namespace;
      case SORT -> SemanticTokenTypes.Type;
      case METAVARIABLE -> SemanticTokenTypes.Variable;
      case WORD -> SemanticTokenTypes.Macro;
      case SYMBOL -> SemanticTokenTypes.Operator;
      case NUMBER -> SemanticTokenTypes.Number;
      case STRING -> SemanticTokenTypes.String;
      case ENTITY -> SemanticTokenTypes.Property;
      case RULE -> SemanticTokenTypes.Function;
      case THEOREM -> SemanticTokenTypes.Method;
    };
  }

  /**
   * Gives five numbers for each line of each occurrence. As the protocol demands, a token's
   * position is relative to the token before it.
   */
  static List<Integer> encode(Iterable<Occurrence> occurrences, LineIndex lines) {
    List<Integer> data = new ArrayList<>();
    Position last = new Position(0, 0);
    for (Occurrence occurrence : occurrences) {
      for (int start = occurrence.start(); start < occurrence.end(); ) {
        Position at = lines.position(start);
        int end = Math.min(occurrence.end(), lines.end(at.getLine()));
        if (end > start) {
          int down = at.getLine() - last.getLine();
          Collections.addAll(
              data,
              down,
              at.getCharacter() - (down == 0 ? last.getCharacter() : 0),
              end - start,
              KINDS.indexOf(occurrence.kind()),
              0);
          last = at;
        }
        start = end + 1;
      }
    }
    return data;
  }
}
