package mdt.core.eval;

import org.jspecify.annotations.Nullable;

/** Derived code cannot do what the rules would, so the rules must run the program again. */
public final class Restart extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Restart() {
    this(null);
  }

  Restart(@Nullable Throwable cause) {
    super("the rules must run this program", cause, false, false);
  }
}
