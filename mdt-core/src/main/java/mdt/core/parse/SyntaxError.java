package mdt.core.parse;

import mdt.core.text.Diagnostic;
import mdt.core.text.Span;

/** The text is not a term of the language. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  SyntaxError(Span span, String message) {
    super(message, null, false, false);
    this.diagnostic = new Diagnostic(span, "syntax error: " + message);
  }

  /** Returns the place and the cause. */
  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /**
   * Tells whether the text merely ends too soon, so that more input could complete it. A REPL then
   * asks for another line.
   */
  public boolean isUnfinished() {
    Span span = diagnostic.span();
    return span.start() == span.end() || span.source().text().startsWith("/*", span.start());
  }
}
