package mdt.core.eval;

import mdt.api.rule.Rule;

/**
 * A rule has no shape from which a case is derived. The message ends a sentence that starts with
 * the rule.
 */
final class UnsupportedRule extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the rule cannot even be run by the rules engine apart from the rest of the program. */
  final boolean wholeProgram;

  private final boolean namesAnAuxiliary;

  UnsupportedRule(String reason) {
    this(reason, false);
  }

  UnsupportedRule(String reason, boolean wholeProgram) {
    this(reason, wholeProgram, false);
  }

  private UnsupportedRule(String reason, boolean wholeProgram, boolean namesAnAuxiliary) {
    super(reason, null, false, false);
    this.wholeProgram = wholeProgram;
    this.namesAnAuxiliary = namesAnAuxiliary;
  }

  /**
   * Returns this as the reason of a rule that rests on a helper's. The innermost helper is named.
   */
  UnsupportedRule inAuxiliary(Rule rule) {
    return namesAnAuxiliary
        ? this
        : new UnsupportedRule("rests on rule " + rule + ", which " + getMessage(), false, true);
  }
}
