package mdt.api.eval;

import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;

/**
 * Counts the calls that are waiting for a result, so that endless recursion is stopped long before
 * Java's stack overflows.
 */
final class CallStack {
  private int depth;

  /** Forgets the calls that an exception abandoned. */
  void unwindTo(int earlier) {
    depth = earlier;
  }

  int depth() {
    return depth;
  }

  Object call(Object function, Object argument) {
    if (++depth > Limits.CALL_DEPTH) {
      throw new LimitExceeded("recursion limit: calls may nest " + Limits.CALL_DEPTH + " deep");
    }
    Object result = Callable.apply(function, argument);
    depth--;
    return result;
  }
}
