package mdt.app.lsp.document;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Converts between indexes into a text and the protocol's lines and columns. Both count UTF-16
 * units.
 */
public final class LineIndex {
  private final String text;
  private final int[] starts;

  public LineIndex(String text) {
    this.text = text;
    this.starts =
        IntStream.rangeClosed(0, text.length())
            .filter(
                at ->
                    at == 0
                        || text.charAt(at - 1) == '\n'
                        || (text.charAt(at - 1) == '\r' && !text.startsWith("\n", at)))
            .toArray();
  }

  /**
   * Returns the index of a position. A position beyond the end of its line, or of the text, is
   * moved back to that end.
   */
  public int index(Position position) {
    if (position.getLine() >= starts.length) {
      return text.length();
    }
    int line = Math.max(0, position.getLine());
    return starts[line]
        + Ints.constrainToRange(position.getCharacter(), 0, end(line) - starts[line]);
  }

  /** Returns the index at which a line's characters end. */
  public int end(int line) {
    return line + 1 == starts.length
        ? text.length()
        : starts[line + 1] - (text.startsWith("\r\n", starts[line + 1] - 2) ? 2 : 1);
  }

  public Position position(int index) {
    int found = Arrays.binarySearch(starts, index);
    int line = found < 0 ? -found - 2 : found;
    return new Position(line, index - starts[line]);
  }

  public Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  /**
   * Returns a range that can be seen: the rest of the word at an index, or else a character beside
   * it.
   */
  public Range wordAt(int index) {
    int end = index;
    while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    return end == index && position(index).getCharacter() > 0
        ? range(text.offsetByCodePoints(index, -1), index)
        : range(index, end);
  }
}
