package mdt.api.eval;

/** Thrown by a compiled program when an aborting entity, such as an exception, is not handled. */
public final class Aborted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Emission emission;

  Aborted(Emission emission) {
    super("uncaught " + emission.entity(), null, false, false);
    this.emission = emission;
  }

  /** Returns the entity and the value that no handler caught. */
  public Emission emission() {
    return emission;
  }
}
