package mdt.core.prove;

/** The search steps that some guesses at lemmas share, so that wrong ones cost little. */
final class StepBudget {
  private static final int FOR_ONE_CASE = 3_000;

  private int left;

  StepBudget(int steps) {
    this.left = steps;
  }

  /** Takes a step for a case that has then had so many, if it may. */
  boolean take(int ofTheCase) {
    return ofTheCase <= FOR_ONE_CASE && left-- > 0;
  }
}
