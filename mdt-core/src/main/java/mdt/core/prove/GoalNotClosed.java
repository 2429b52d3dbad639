package mdt.core.prove;

import java.util.List;

/** Abandons a case. No proof step loses information, so undoing an earlier step could not help. */
final class GoalNotClosed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final transient Goal goal;
  final transient List<String> tried;
  final boolean limitReached;

  GoalNotClosed(Goal goal, List<String> tried, boolean limitReached) {
    super(null, null, false, false);
    this.goal = goal;
    this.tried = tried;
    this.limitReached = limitReached;
  }
}
