package mdt.api.syntax;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A term of a literal sort, made by {@link Sort#literal}. */
public final class Literal<S> extends Term<S> {

  private final S value;

  Literal(Sort<S> sort, S value) {
    super(sort, value.hashCode(), /* ground= */ true);
    this.value = value;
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
            && value.equals(that.value));
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
