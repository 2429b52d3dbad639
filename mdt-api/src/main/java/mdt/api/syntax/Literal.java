package mdt.api.syntax;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A term of a literal sort, made by {@link Sort#literal}. */
public final class Literal<S> extends Term<S> {
  private final Sort<S> sort;
  private final S value;
  private final int hash;

  Literal(Sort<S> sort, S value) {
    this.sort = sort;
    this.value = value;
    this.hash = value.hashCode();
  }

  /** Returns the Java value. */
  public S value() {
    return value;
  }

  @Override
  public Sort<S> sort() {
    return sort;
  }

  @Override
  public boolean isGround() {
    return true;
  }

  @Override
  public Term<S> substitute(Function<Var<?>, Term<?>> replacement) {
    return this;
  }

  @Override
  public void forEachVariable(Consumer<Var<?>> action) {}

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Literal<?> that && hash == that.hash && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
