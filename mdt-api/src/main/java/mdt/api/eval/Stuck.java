package mdt.api.eval;

/**
 * Thrown by compiled code where no step rule would apply. mdt then runs the program by the rules,
 * to report which subterm is stuck and why.
 */
public final class Stuck extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, which has no stack trace. */
  public Stuck() {
    super("no rule applies", null, false, false);
  }
}
