package mdt.core.text;

/** A message about a place in a source. */
public record Diagnostic(Span span, String message) {
  private static final int CONTEXT = 100;

  /** Returns {@code file:line:column}, the message, and the source line with a caret. */
  public String render() {
    String text = span.source().text();
    int lineEnd = text.indexOf('\n', span.start());
    int[] before = text.substring(span.lineStart(), span.start()).codePoints().toArray();
    int[] after =
        text.substring(span.start(), lineEnd < 0 ? text.length() : lineEnd).codePoints().toArray();
    int skipped = Math.max(0, before.length - CONTEXT);
    String lead = (skipped > 0 ? "…" : "") + new String(before, skipped, before.length - skipped);
    String rest =
        new String(after, 0, Math.min(CONTEXT, after.length)) + (after.length > CONTEXT ? "…" : "");
    String line = (lead + rest).replaceAll("[\\p{Cc}&&[^\\t]]", "?");
    return span.source().name()
        + ":"
        + span.line()
        + ":"
        + span.column()
        + ": "
        + message
        + "\n  "
        + line
        + "\n  "
        + lead.replaceAll("[^\\t]", " ")
        + "^";
  }
}
