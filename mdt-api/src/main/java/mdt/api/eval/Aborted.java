package mdt.api.eval;

/** Thrown by a compiled program that an entity has ended. */
public final class Aborted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Emission emission;

  Aborted(Emission emission) {
    super("uncaught " + emission.entity(), null, false, false);
    this.emission = emission;
  }

  /** Returns what reached the top. */
  public Emission emission() {
    return emission;
  }
}
