package mdt.api.limit;

/** A stated limit was reached. The message names it. */
public final class LimitExceeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, with a message for the user. */
  public LimitExceeded(String message) {
    super(message, null, false, false);
  }
}
