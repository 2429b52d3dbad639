package mdt.core.run;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Term;
import mdt.core.limit.DeepStack;
import mdt.core.parse.SyntaxError;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;

/**
 * What came of typing or running a program.
 *
 * @param program the program, if it was parsed
 * @param steps how many steps the rules took, if they ran it
 */
public record Outcome(
    Status status,
    Optional<Term<?>> program,
    Optional<Term<?>> type,
    Optional<Term<?>> value,
    OptionalLong steps,
    Optional<Diagnostic> problem) {
  /** How far the program got. */
  public enum Status {
    /** It has a type and, if it was run, a value. */
    OK,
    /** It does not parse. */
    SYNTAX_ERROR,
    /** It has no type. */
    TYPE_ERROR,
    /** It is not a value, and no rule applies. */
    STUCK,
    /** A limit was reached. */
    LIMIT,
    /** Its result lacks its type, by the fault of a rule or of the algebra, and is withheld. */
    UNSOUND,
    /** An entity that aborts reached the top. The value is what it carried. */
    ABORTED
  }

  static final Outcome NOTHING =
      new Outcome(
          Status.OK,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          OptionalLong.empty(),
          Optional.empty());

  /** Returns the outcome of a text that does not parse. */
  public static Outcome of(SyntaxError error) {
    return NOTHING.failed(Status.SYNTAX_ERROR, error.diagnostic());
  }

  Outcome parsed(Term<?> term) {
    return new Outcome(status, Optional.of(term), type, value, steps, problem);
  }

  Outcome typed(Term<?> found) {
    return new Outcome(status, program, Optional.of(found), value, steps, problem);
  }

  Outcome valued(Term<?> result) {
    return new Outcome(status, program, type, Optional.of(result), steps, problem);
  }

  Outcome after(long count) {
    return new Outcome(status, program, type, value, OptionalLong.of(count), problem);
  }

  /** Returns this outcome with a failure in place of its status. */
  public Outcome failed(Status failure, Diagnostic cause) {
    return new Outcome(failure, program, type, value, steps, Optional.of(cause));
  }

  /** Returns this outcome with a failure that has no particular place in the source. */
  Outcome failed(Status failure, Source source, String message) {
    return failed(failure, new Diagnostic(new Span(source, 0, 0), message));
  }

  /**
   * Runs the next stage on a deep stack. If it reaches a limit, returns this outcome with that
   * failure.
   */
  Outcome withinLimits(Source source, Supplier<Outcome> next) {
    try {
      return DeepStack.call(next);
    } catch (LimitExceeded limit) {
      return failed(Status.LIMIT, source, String.valueOf(limit.getMessage()));
    }
  }

  boolean isByRules() {
    return steps.isPresent();
  }
}
