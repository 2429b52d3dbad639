package mdt.api.source;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import mdt.api.annotation.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule or a declaration was written, for use in messages. A place is either a character of
 * a text, such as a feature file, or a line of Java code.
 */
public final class Place {
  private static final int CONTEXT = 100;

  // Decoding a stack trace costs far more than capturing it, and few places are ever shown.
  private final @Nullable Throwable trace;
  private final String file;
  private final String text;
  private final int index;
  private final int line;

  private Place(Throwable trace) {
    this(trace, "", "", 0, 0);
  }

  private Place(@Nullable Throwable trace, String file, String text, int index, int line) {
    this.line = line;
    this.trace = trace;
    this.file = file;
    this.text = text;
    this.index = index;
  }

  /**
   * Returns the place of a character in a text whose lines end in line feeds.
   *
   * @param line the number of the line that has this index, counted from 1
   */
  public static Place inText(String file, String text, int index, int line) {
    return new Place(null, file, text, Objects.checkIndex(index, text.length() + 1), line);
  }

  /** Returns the place of the Java code that is now calling this API. */
  public static Place ofCaller() {
    return new Place(new Throwable());
  }

  /**
   * Returns the place of the Java code that threw an exception. Stack frames of this API and of
   * Java's library are skipped, so the place is in the feature's own code.
   */
  public static Place of(Throwable thrown) {
    return new Place(thrown);
  }

  /**
   * Returns the name of the source file. For a class that was compiled without that name, it
   * returns the name of the class.
   */
  public String file() {
    return trace == null
        ? file
        : caller()
            .map(frame -> Objects.requireNonNullElse(frame.getFileName(), frame.getClassName()))
            .orElse("an unknown file");
  }

  /**
   * Returns the line, counted from 1. It is empty for a class that was compiled without line
   * numbers.
   */
  public OptionalInt line() {
    int number = trace == null ? line : caller().map(StackTraceElement::getLineNumber).orElse(0);
    return number > 0 ? OptionalInt.of(number) : OptionalInt.empty();
  }

  /** Tells whether it is in a text, such as a feature file, and not in Java code. */
  public boolean isInText() {
    return trace == null;
  }

  /** For a place in a text, returns the column, counted in code points from 1. */
  public OptionalInt column() {
    return trace == null
        ? OptionalInt.of(1 + text.codePointCount(lineStart(), index))
        : OptionalInt.empty();
  }

  /** For a place in a text, returns the index into that text. */
  @Internal
  public int index() {
    return index;
  }

  private int lineStart() {
    return text.lastIndexOf('\n', index - 1) + 1;
  }

  /**
   * Returns {@code place: message}. For a place in a text, the source line follows, with a caret
   * under the place.
   */
  public String show(String message) {
    String located = this + ": " + message;
    if (trace != null) {
      return located;
    }
    int lineEnd = text.indexOf('\n', index) < 0 ? text.length() : text.indexOf('\n', index);
    int from =
        text.offsetByCodePoints(index, -Math.min(CONTEXT, text.codePointCount(lineStart(), index)));
    int to = text.offsetByCodePoints(index, Math.min(CONTEXT, text.codePointCount(index, lineEnd)));
    String lead = (from > lineStart() ? "…" : "") + text.substring(from, index);
    String shown = lead + text.substring(index, to) + (to < lineEnd ? "…" : "");
    return located
        + "\n  "
        + shown.replaceAll("[\\p{Cc}&&[^\\t]]", "?")
        + "\n  "
        + lead.replaceAll("[^\\t]", " ")
        + "^";
  }

  private Optional<StackTraceElement> caller() {
    return Stream.of(Objects.requireNonNull(trace).getStackTrace())
        .filter(frame -> !isGoBetween(frame.getClassName()))
        .findFirst();
  }

  private static boolean isGoBetween(String type) {
    // The class that Java generates for a lambda has no source file.
    if (type.contains("$$Lambda")) {
      return true;
    }
    // The standard fragments declare rules as any feature does, so their frames count.
    return type.startsWith("mdt.api.standard.")
        ? type.endsWith(".Congruence")
        : Stream.of("mdt.api.", "java.", "jdk.").anyMatch(type::startsWith);
  }

  /** Returns {@code file:line}, or in a text {@code file:line:column}. */
  @Override
  public String toString() {
    OptionalInt number = line();
    OptionalInt column = column();
    return file()
        + (number.isPresent() ? ":" + number.getAsInt() : "")
        + (column.isPresent() ? ":" + column.getAsInt() : "");
  }
}
