package mdt.core.eval;

import mdt.api.rule.Rule;

/** No case can be derived from a rule. The message completes a sentence that starts "rule R". */
final class UnsupportedRule extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the rules must run the whole program, and not just the construct. */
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

  /** Returns this as the reason of a rule that uses an auxiliary rule. The innermost is named. */
  UnsupportedRule inAuxiliary(Rule rule) {
    return namesAnAuxiliary
        ? this
        : new UnsupportedRule("rests on rule " + rule + ", which " + getMessage(), false, true);
  }
}
