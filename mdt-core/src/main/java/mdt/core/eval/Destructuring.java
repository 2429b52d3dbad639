package mdt.core.eval;

import java.util.List;
import java.util.stream.IntStream;
import mdt.api.syntax.Constructor;

/** A constructor in a pattern, and the slot to which each field that is read is copied. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared, and are read very often.
record Destructuring(Values values, int constructor, int[] indexes, int[] slots) {
  /** Fixes which fields are copied. Call it after compiling all the code that may read a field. */
  static Destructuring of(Values values, Constructor<?> constructor, List<StagedValue> fields) {
    int[] indexes =
        IntStream.range(0, fields.size()).filter(i -> fields.get(i).slotIfRead() >= 0).toArray();
    int[] slots = IntStream.of(indexes).map(i -> fields.get(i).slot()).toArray();
    return new Destructuring(values, constructor.number(), indexes, slots);
  }

  void copy(Object value, Object[] frame) {
    for (int i = 0; i < indexes.length; i++) {
      frame[slots[i]] = values.field(value, indexes[i]);
    }
  }

  /** Returns a test of the constructor of a slot's value, which also copies its fields. */
  Guard.Test test(int slot) {
    return frame -> {
      Object value = frame[slot];
      if (values.number(value) != constructor) {
        return false;
      }
      copy(value, frame);
      return true;
    };
  }
}
