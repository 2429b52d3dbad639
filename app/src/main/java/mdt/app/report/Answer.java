package mdt.app.report;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import mdt.core.print.Printer;
import mdt.core.run.Outcome;
import mdt.core.text.Diagnostic;

/** What became of one program, ready to print as text or as JSON. */
public final class Answer {
  private final JsonObject fields = new JsonObject();
  private final String file;
  private final int exit;
  private final String text;

  private Answer(String file, String status, int exit, String text) {
    this.file = file;
    this.exit = exit;
    this.text = text;
    fields.addProperty("file", file);
    fields.addProperty("status", status);
  }

  public static Answer of(String file, Outcome outcome, Printer printer) {
    String type = outcome.type().map(printer::print).orElse(null);
    String value = outcome.value().map(printer::show).orElse(null);
    Diagnostic problem = outcome.problem().orElse(null);
    int exit =
        switch (outcome.status()) {
          case OK -> Exit.YES;
          case SYNTAX_ERROR, TYPE_ERROR, STUCK, UNSOUND, ABORTED -> Exit.NO;
          case LIMIT -> Exit.LIMIT;
        };
    String text =
        problem != null
            ? problem.render().stripTrailing()
            : (value == null ? "" : value + " : ") + (type == null ? "" : type);
    Answer answer = new Answer(file, Json.word(outcome.status()), exit, text);
    if (type != null) {
      answer.fields.addProperty("type", type);
    }
    if (value != null) {
      answer.fields.addProperty("value", value);
    }
    if (outcome.steps().isPresent()) {
      answer.fields.addProperty("steps", outcome.steps().getAsLong());
    }
    if (problem != null) {
      answer.fields.addProperty("message", problem.message());
      answer.fields.addProperty("line", problem.span().line());
      answer.fields.addProperty("column", problem.span().column());
    }
    return answer;
  }

  /** Returns a failure that has no place in the program. */
  public static Answer failure(String file, String status, int exit, String message) {
    Answer answer = new Answer(file, status, exit, file + ": " + message);
    answer.fields.addProperty("message", message);
    return answer;
  }

  /** Returns this answer with one more JSON field, whose text also follows the plain answer. */
  public Answer with(String field, String detail) {
    Answer longer =
        new Answer(file, fields.get("status").getAsString(), exit, text + "\n" + detail);
    fields.asMap().forEach(longer.fields::add);
    longer.fields.addProperty(field, detail);
    return longer;
  }

  /**
   * Returns this answer as one that a document already gives, so that only a failure is printed.
   */
  public Answer inDocument() {
    return exit == Exit.YES ? new Answer(file, "ok", exit, "") : this;
  }

  /** Prints the answer, and returns its exit status. */
  public int print(PrintWriter out, PrintWriter err, boolean json, boolean named) {
    if (json) {
      out.println(toJson());
    } else if (!text.isEmpty()) {
      (exit == Exit.YES ? out : err).println(toText(named));
    }
    return exit;
  }

  public int exit() {
    return exit;
  }

  public JsonObject toJson() {
    return fields;
  }

  /** Returns the result or the error. An error always names its file. */
  public String toText(boolean named) {
    return named && exit == Exit.YES ? file + ": " + text : text;
  }
}
