package mdt.core.text;

/** A message about a place in a source. */
public record Diagnostic(Span span, String message) {

  /** Returns {@code file:line:column}, the message, and the source line with a caret. */
  public String render() {
    return span.place().show(message);
  }
}
