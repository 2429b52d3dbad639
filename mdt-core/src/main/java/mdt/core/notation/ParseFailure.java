package mdt.core.notation;

import mdt.core.text.Source;
import mdt.core.text.Span;
import org.jspecify.annotations.Nullable;

/** A syntax error, at a range of the text that was parsed. */
public final class ParseFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int start;
  private final int end;
  private final transient @Nullable Expected likeliest;

  ParseFailure(int start, int end, String message) {
    this(start, end, message, null);
  }

  ParseFailure(int start, int end, String message, @Nullable Expected likeliest) {
    super(message, null, false, false);
    this.start = start;
    this.end = end;
    this.likeliest = likeliest;
  }

  /** Tells whether this token is the first thing that the message says was expected. */
  public boolean expects(String token) {
    return Expected.token(token).equals(likeliest);
  }

  public int start() {
    return start;
  }

  /** Returns the range as a span of the source that was parsed. */
  public Span span(Source source) {
    return new Span(source, start, end);
  }
}
