package mdt.api.eval;

/** A compiled body that binds variables, made by {@link Scope#branch}. */
public final class Branch {
  private final int[] slots;
  private final Code body;

  Branch(int[] slots, Code body) {
    this.slots = slots;
    this.body = body;
  }

  /**
   * Runs the body with a value for each variable. The body is in tail position, so the caller must
   * return the result without looking at it.
   */
  public Object run(Object[] frame, Object... values) {
    for (int i = 0; i < slots.length; i++) {
      frame[slots[i]] = values[i];
    }
    return body.run(frame);
  }
}
