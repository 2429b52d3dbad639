package mdt.core.eval;

import org.jspecify.annotations.Nullable;

/**
 * Derived code has met what it cannot do as the rules would, so they must run the program from its
 * start.
 */
public final class Restart extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Restart() {
    this(null);
  }

  Restart(@Nullable Throwable cause) {
    super("the rules must run this program", cause, false, false);
  }
}
