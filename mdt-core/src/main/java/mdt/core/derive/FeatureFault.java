package mdt.core.derive;

/** A feature's own Java code, a primitive or an evaluation case, threw an exception. */
public final class FeatureFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, given a phrase that names the code. */
  public FeatureFault(String culprit, Throwable cause) {
    super(culprit + " threw " + cause, cause);
  }
}
