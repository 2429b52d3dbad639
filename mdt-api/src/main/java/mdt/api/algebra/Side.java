package mdt.api.algebra;

import java.util.Optional;

/** A recursive position of a bifunctor: it belongs to the first family or to the second. */
public final class Side<A, B> {
  private final Optional<A> first;
  private final Optional<B> second;

  private Side(Optional<A> first, Optional<B> second) {
    this.first = first;
    this.second = second;
  }

  static <A> Side<A, A> of(A value, boolean isFirst) {
    return isFirst
        ? new Side<>(Optional.of(value), Optional.empty())
        : new Side<>(Optional.empty(), Optional.of(value));
  }

  /** Returns what stands here, or throws if it is of the second family. */
  public A first() {
    return first.orElseThrow();
  }

  /** Returns what stands here, or throws if it is of the first family. */
  public B second() {
    return second.orElseThrow();
  }
}
