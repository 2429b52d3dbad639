package mdt.core.coq;

/** Nothing was exported. The message says why. */
public final class ExportRefused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ExportRefused(String reason) {
    super(reason);
  }
}
