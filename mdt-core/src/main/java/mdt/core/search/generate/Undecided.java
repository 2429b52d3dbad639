package mdt.core.search.generate;

import org.jspecify.annotations.Nullable;

/** A search was cut off, so its query has no answer either way. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The call that ended the search, if one did. */
  public final transient @Nullable PrimitiveFault primitiveFault;

  public Undecided() {
    this(null);
  }

  Undecided(@Nullable PrimitiveFault primitiveFault) {
    super("cut off", null, false, false);
    this.primitiveFault = primitiveFault;
  }
}
