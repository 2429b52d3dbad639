package mdt.api.eval;

import java.math.BigInteger;
import mdt.api.limit.Limits;

/**
 * Unbounded run-time integers: a {@code Long} where it fits, and otherwise a {@code BigInteger}.
 * Each operation throws {@link Stuck} on any other value.
 */
public final class Integers {
  private Integers() {}

  /** Returns the run-time form of an integer. */
  public static Object of(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return value.longValue();
    }
    return Limits.bounded(value);
  }

  /** Returns the integer that a run-time value stands for. */
  public static BigInteger toBigInteger(Object value) {
    if (value instanceof Long small) {
      return BigInteger.valueOf(small);
    }
    if (value instanceof BigInteger big) {
      return big;
    }
    throw new Stuck();
  }

  /** Returns the sum. */
  public static Object add(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long sum = x + y;
      if (((x ^ sum) & (y ^ sum)) >= 0) {
        return sum;
      }
    }
    return of(toBigInteger(a).add(toBigInteger(b)));
  }

  /** Returns the difference. */
  public static Object subtract(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long difference = x - y;
      if (((x ^ y) & (x ^ difference)) >= 0) {
        return difference;
      }
    }
    return of(toBigInteger(a).subtract(toBigInteger(b)));
  }

  /** Returns the product. */
  public static Object multiply(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long low = x * y;
      if (Math.multiplyHigh(x, y) == low >> 63) {
        return low;
      }
    }
    return of(toBigInteger(a).multiply(toBigInteger(b)));
  }

  /** Returns -1, 0 or 1 as the first is less than, equal to or greater than the second. */
  public static int compare(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    return toBigInteger(a).compareTo(toBigInteger(b));
  }
}
