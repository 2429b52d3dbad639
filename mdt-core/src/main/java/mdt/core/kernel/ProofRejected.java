package mdt.core.kernel;

/** The kernel refused a proof term. The message says which step is wrong. */
public final class ProofRejected extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ProofRejected(String reason) {
    super(reason);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ProofRejected(otherwise);
    }
  }
}
