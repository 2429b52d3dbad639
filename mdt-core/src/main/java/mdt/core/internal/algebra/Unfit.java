package mdt.core.internal.algebra;

/**
 * A rule has no shape from which a case is derived. The message ends a sentence that starts with
 * the rule.
 */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the rule cannot even be run by the rules engine apart from the rest of the program. */
  final boolean needsAll;

  Unfit(String reason) {
    this(reason, false);
  }

  Unfit(String reason, boolean needsAll) {
    super(reason, null, false, false);
    this.needsAll = needsAll;
  }
}
