package mdt.api.eval;

/** A compiled expression or declaration. */
@FunctionalInterface
public interface Code {
  /**
   * Runs in a frame, which has a slot for each variable. A declaration fills its slots, and its
   * result is ignored.
   *
   * @throws Stuck where no step rule would apply
   */
  Object run(Object[] frame);

  /** Returns code that always gives this value. */
  static Code constant(Object value) {
    return frame -> value;
  }

  /** Returns code that runs this declaration, and then gives the result of the next code. */
  default Code then(Code next) {
    return frame -> {
      run(frame);
      return next.run(frame);
    };
  }
}
