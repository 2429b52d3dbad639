package mdt.api.syntax;

import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** A term of a literal sort, made by {@link Sort#literal}. */
public final class Literal<S> extends Term<S> {

  private static final int LEAST_SHARED = -128;

  // Filled on demand. Threads may race, since a literal is immutable.
  private static final @Nullable Literal<?>[] SHARED = new Literal<?>[1024];

  final Sort<S> sort;
  private final S value;
  private final boolean boundName;

  /** Whether the value is an integer that fits in 32 bits. The hash code is then that integer. */
  private final boolean small;

  Literal(Sort<S> sort, S value, boolean boundName) {
    super(boundName ? 0 : isSmall(value) ? ((BigInteger) value).intValue() : value.hashCode(), 0);
    this.sort = sort;
    this.value = value;
    this.boundName = boundName;
    this.small = !boundName && isSmall(value);
  }

  private static boolean isSmall(Object value) {
    return value instanceof BigInteger integer && integer.bitLength() < Integer.SIZE;
  }

  /**
   * Applies a function to two integer literals without the cost of {@code BigInteger}. It returns
   * null unless both terms are integers that fit in 32 bits.
   */
  public static @Nullable Literal<?> ofSmall(
      Term<?> first, Term<?> second, LongBinaryOperator function) {
    if (!(first instanceof Literal<?> m && m.small && second instanceof Literal<?> n && n.small)) {
      return null;
    }
    long result = function.applyAsLong(m.hashCode(), n.hashCode());
    if (result < LEAST_SHARED || result >= LEAST_SHARED + SHARED.length) {
      return Sort.INTEGER.literal(BigInteger.valueOf(result));
    }
    int place = (int) result - LEAST_SHARED;
    Literal<?> shared = SHARED[place];
    if (shared == null) {
      shared = Sort.INTEGER.literal(BigInteger.valueOf(result));
      SHARED[place] = shared;
    }
    return shared;
  }

  @Override
  public boolean isBoundName() {
    return boundName;
  }

  /** Returns the Java value. */
  public S value() {
    return value;
  }

  @Override
  public Term<S> substitute(Function<Var<?>, Term<?>> replacement) {
    return this;
  }

  @Override
  public void forEachVariable(Consumer<Var<?>> action) {}

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Literal<?> that
            && hashCode() == that.hashCode()
            && boundName == that.boundName
            && (boundName ? sort.equals(that.sort) : value.equals(that.value)));
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
