package mdt.core.text;

/** A stretch of a source, by indexes into its text. */
public record Span(Source source, int start, int end) {
  /** Returns the line that it starts on, counting from 1. */
  public int line() {
    return 1
        + (int) source.text().chars().limit(start).filter(character -> character == '\n').count();
  }

  /** Returns the column that it starts at, counting code points from 1. */
  public int column() {
    return 1 + source.text().codePointCount(lineStart(), start);
  }

  int lineStart() {
    return source.text().lastIndexOf('\n', start - 1) + 1;
  }
}
