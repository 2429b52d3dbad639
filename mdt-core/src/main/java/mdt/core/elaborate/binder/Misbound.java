package mdt.core.elaborate.binder;

/**
 * A rule or a theorem uses a bound variable in a way that has no meaning. The message goes on from
 * its name.
 */
final class Misbound extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Misbound(String message) {
    super(message, null, false, false);
  }
}
