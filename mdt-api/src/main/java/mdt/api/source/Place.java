package mdt.api.source;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Where a rule or a declaration was written, for messages. */
public final class Place {

  // Reading a stack trace costs far more than taking one, and few places are ever shown.
  private final Throwable trace;

  private Place(Throwable trace) {
    this.trace = trace;
  }

  /** Returns the place of the Java code that is now calling this API. */
  public static Place ofCaller() {
    return new Place(new Throwable());
  }

  /** Returns the place of the Java code that threw, or that made this API or Java's own throw. */
  public static Place of(Throwable thrown) {
    return new Place(thrown);
  }

  /** Returns the name of the source file, or of the class if it was compiled without that. */
  public String file() {
    return caller()
        .map(frame -> Objects.requireNonNullElse(frame.getFileName(), frame.getClassName()))
        .orElse("an unknown file");
  }

  /** Returns the line, counted from 1, if the class was compiled with line numbers. */
  public OptionalInt line() {
    int line = caller().map(StackTraceElement::getLineNumber).orElse(0);
    return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
  }

  private Optional<StackTraceElement> caller() {
    return Stream.of(trace.getStackTrace())
        .filter(frame -> !isGoBetween(frame.getClassName()))
        .findFirst();
  }

  private static boolean isGoBetween(String type) {
    // The standard fragments are authors like any other.
    return type.startsWith("mdt.api.standard.")
        ? type.endsWith(".Congruence")
        : Stream.of("mdt.api.", "java.", "jdk.").anyMatch(type::startsWith);
  }

  /** Returns {@code file:line}. */
  @Override
  public String toString() {
    OptionalInt line = line();
    return line.isPresent() ? file() + ":" + line.getAsInt() : file();
  }
}
