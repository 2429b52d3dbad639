package mdt.api.eval;

import java.util.concurrent.CancellationException;

/** A run-time value that can be applied to an argument. */
public interface Callable {
  /**
   * Starts the call. The result may be a tail call that is still to be made, so call {@link #apply}
   * instead of this method.
   */
  Object enter(Object argument);

  /** Applies a value to an argument, and runs tail calls until there is a result. */
  static Object apply(Object function, Object argument) {
    Object result = enterValue(function, argument);
    while (result instanceof TailCall call) {
      result = enterValue(call.function(), call.argument());
    }
    return result;
  }

  private static Object enterValue(Object function, Object argument) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    // Testing for a class is much quicker than for an interface.
    if (function instanceof CompiledClosure closure) {
      return closure.enter(argument);
    }
    if (function instanceof Callable callable) {
      return callable.enter(argument);
    }
    throw new Stuck();
  }
}
