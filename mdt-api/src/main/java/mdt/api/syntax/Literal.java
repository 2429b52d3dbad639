package mdt.api.syntax;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A term of a literal sort, made by {@link Sort#literal}. */
public final class Literal<S> extends Term<S> {

  final Sort<S> sort;
  private final S value;
  private final boolean boundName;

  Literal(Sort<S> sort, S value, boolean boundName) {
    super(boundName ? 0 : value.hashCode(), 0);
    this.sort = sort;
    this.value = value;
    this.boundName = boundName;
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
