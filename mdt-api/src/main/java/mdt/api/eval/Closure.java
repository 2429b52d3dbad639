package mdt.api.eval;

/** A function value: its code, and a frame that already holds the variables it captured. */
final class Closure implements Callable {
  private final Object[] captured;
  private final Matcher parameter;
  private final int slot;
  private final Code body;

  Closure(Object[] captured, Matcher parameter, Code body) {
    this.captured = captured;
    this.parameter = parameter;
    this.slot = parameter instanceof Binder binder ? binder.slot() : -1;
    this.body = body;
  }

  @Override
  public Object enter(Object argument) {
    Object[] frame = captured.clone();
    if (slot >= 0) {
      frame[slot] = argument;
    } else if (!parameter.match(argument, frame)) {
      throw new Stuck();
    }
    return body.run(frame);
  }
}
