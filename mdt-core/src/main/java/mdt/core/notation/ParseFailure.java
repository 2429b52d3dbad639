package mdt.core.notation;

import mdt.core.text.Source;
import mdt.core.text.Span;

/** A stretch of a text is not what the grammar allows there. */
public final class ParseFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int start;
  private final int end;

  ParseFailure(int start, int end, String message) {
    super(message, null, false, false);
    this.start = start;
    this.end = end;
  }

  /** Returns the index at which the stretch starts. */
  public int start() {
    return start;
  }

  /** Returns the stretch, in the source that was read. */
  public Span span(Source source) {
    return new Span(source, start, end);
  }
}
