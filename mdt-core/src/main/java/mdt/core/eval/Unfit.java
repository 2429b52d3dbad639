package mdt.core.eval;

import mdt.api.rule.Rule;

/**
 * A rule has no shape from which a case is derived. The message ends a sentence that starts with
 * the rule.
 */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the rule cannot even be run by the rules engine apart from the rest of the program. */
  final boolean needsAll;

  private final boolean blamesAHelper;

  Unfit(String reason) {
    this(reason, false);
  }

  Unfit(String reason, boolean needsAll) {
    this(reason, needsAll, false);
  }

  private Unfit(String reason, boolean needsAll, boolean blamesAHelper) {
    super(reason, null, false, false);
    this.needsAll = needsAll;
    this.blamesAHelper = blamesAHelper;
  }

  /**
   * Returns this as the reason of a rule that rests on a helper's. The innermost helper is named.
   */
  Unfit inHelper(Rule rule) {
    return blamesAHelper
        ? this
        : new Unfit("rests on rule " + rule + ", which " + getMessage(), false, true);
  }
}
