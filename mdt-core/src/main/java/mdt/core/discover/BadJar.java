package mdt.core.discover;

/** One JAR or class folder cannot be loaded. The message is the cause, without the JAR's name. */
final class BadJar extends Exception {
  private static final long serialVersionUID = 1L;

  BadJar(String reason) {
    super(reason);
  }

  BadJar(String reason, Throwable cause) {
    super(reason, cause);
  }
}
