package mdt.api.eval;

/** Thrown by code where no step rule would apply. The rules then say which subterm, and why. */
public final class Stuck extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the signal, which has no stack trace. */
  public Stuck() {
    super("no rule applies", null, false, false);
  }
}
