package mdt.core.search;

import org.jspecify.annotations.Nullable;

/** A search was cut off, so its question has no answer either way. */
final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The call that ended the search, if one did. */
  final transient @Nullable Thrown thrown;

  Undecided() {
    this(null);
  }

  Undecided(@Nullable Thrown thrown) {
    super("cut off", null, false, false);
    this.thrown = thrown;
  }
}
