package mdt.api.eval;

/** A function value: its code, and a frame that already holds the variables it captured. */
final class Closure implements Callable {
  private final Object[] captured;
  private final Matcher parameter;
  private final Code body;

  Closure(Object[] captured, Matcher parameter, Code body) {
    this.captured = captured;
    this.parameter = parameter;
    this.body = body;
  }

  @Override
  public Object enter(Object argument) {
    Object[] frame = captured.clone();
    if (!parameter.match(argument, frame)) {
      throw new Stuck();
    }
    return body.run(frame);
  }
}
