package mdt.core.certify;

/** A derivation is not valid, or there is no proof to run. */
public final class CertificationFailed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CertificationFailed(String message) {
    super(message);
  }
}
