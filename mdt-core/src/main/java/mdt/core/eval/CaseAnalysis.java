package mdt.core.eval;

import java.util.List;
import mdt.api.eval.Code;
import mdt.api.eval.Stuck;
import org.jspecify.annotations.Nullable;

/** Evaluates an operand, and goes on with the first alternative that its value fits. */
final class CaseAnalysis implements Code {
  /**
   * One alternative.
   *
   * @param head the constructor that the value must have, if any
   * @param field for a projection, the field that is the result; otherwise -1
   */
  record Alternative(
      @Nullable Destructuring head, Guard.@Nullable Test test, int field, Code body) {}

  private final Values values;
  private final Code subject;
  private final int slot;
  private final Alternative[] alternatives;

  /** Makes an analysis that keeps the value in a slot, unless the slot is -1. */
  CaseAnalysis(Values values, Code subject, int slot, List<Alternative> alternatives) {
    this.values = values;
    this.subject = subject;
    this.slot = slot;
    this.alternatives = alternatives.toArray(new Alternative[0]);
  }

  @Override
  public Object run(Object[] frame) {
    return on(subject.run(frame), frame);
  }

  Object on(Object value, Object[] frame) {
    if (slot >= 0) {
      frame[slot] = value;
    }
    int constructor = values.number(value);
    for (Alternative one : alternatives) {
      Destructuring head = one.head();
      if (head != null) {
        if (head.constructor() != constructor) {
          continue;
        }
        if (one.field() >= 0) {
          return values.field(value, one.field());
        }
        head.copy(value, frame);
      }
      Guard.Test test = one.test();
      if (test == null || test.passes(frame)) {
        return one.body().run(frame);
      }
    }
    throw new Stuck();
  }
}
