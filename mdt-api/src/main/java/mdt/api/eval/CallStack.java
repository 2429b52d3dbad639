package mdt.api.eval;

import java.lang.invoke.MethodHandles;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;

/**
 * Counts the calls that are waiting for a result, to stop endless recursion long before the stack
 * does.
 */
final class CallStack {
  static {
    // Code compiled on the way down a recursion knows only the classes in use by then. At any other
    // it would go back to the interpreter, once for each frame on the way up.
    try {
      MethodHandles.lookup().ensureInitialized(TailCall.class);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("TailCall", impossible);
    }
  }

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
