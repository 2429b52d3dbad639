package mdt.core.elaborate.binder;

/**
 * A rule or theorem uses a bound variable in a way that has no meaning. The message is the rest of
 * a sentence that starts with the name of the rule or theorem.
 */
final class BindingError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BindingError(String message) {
    super(message, null, false, false);
  }
}
