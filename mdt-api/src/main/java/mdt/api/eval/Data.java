package mdt.api.eval;

import java.util.function.Function;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;

/** A run-time value made of a constructor and its fields, such as a pair. */
public final class Data {
  private final Constructor<?> constructor;
  private final Object[] fields;

  private Data(Constructor<?> constructor, Object[] fields) {
    this.constructor = constructor;
    this.fields = fields;
  }

  /**
   * Returns a value with these fields. A field is a run-time value, or a term if it is a literal or
   * an annotation such as a type.
   */
  public static Data of(Constructor<?> constructor, Object... fields) {
    return new Data(constructor, fields);
  }

  /** Returns code that computes the fields from left to right, and makes a value of them. */
  public static Code build(Constructor<?> constructor, Code... fields) {
    return frame -> {
      Object[] values = new Object[fields.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = fields[i].run(frame);
      }
      return new Data(constructor, values);
    };
  }

  /** Tells whether the value is data with this constructor. */
  public static boolean is(Constructor<?> constructor, Object value) {
    return value instanceof Data data && data.constructor.equals(constructor);
  }

  /**
   * Returns a field of a value, or throws {@link Stuck} if it is not data with this constructor.
   */
  public static Object field(Constructor<?> constructor, Object value, int index) {
    if (value instanceof Data data && data.constructor.equals(constructor)) {
      return data.fields[index];
    }
    throw new Stuck();
  }

  /** Returns its constructor. */
  public Constructor<?> constructor() {
    return constructor;
  }

  /** Returns one of its fields. */
  public Object field(int index) {
    return fields[index];
  }

  Term<?> toTerm(Function<Object, Term<?>> readBack) {
    Term<?>[] arguments = new Term<?>[fields.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = readBack.apply(fields[i]);
    }
    return constructor.apply(arguments);
  }
}
