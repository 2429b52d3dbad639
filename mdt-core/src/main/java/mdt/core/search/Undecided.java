package mdt.core.search;

/** A search was cut off, so its question has no answer either way. */
final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Undecided() {
    super("cut off", null, false, false);
  }
}
