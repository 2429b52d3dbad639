package mdt.api.eval;

/** Abandons compilation at a constructor that the algebra does not cover. */
final class NoCase extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoCase() {
    super(null, null, false, false);
  }
}
