package mdt.core.eval;

import org.jspecify.annotations.Nullable;

/**
 * Thrown where derived code cannot do what the rules would. The rules must then run the program
 * from its start.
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
