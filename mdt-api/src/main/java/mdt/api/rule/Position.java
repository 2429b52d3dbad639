package mdt.api.rule;

import mdt.api.syntax.Sort;

/** A judgment's position: its sort, and whether the caller supplies it or the rules compute it. */
public record Position<S>(Sort<S> sort, boolean input) {
  /** Returns a position that the caller supplies. */
  public static <S> Position<S> in(Sort<S> sort) {
    return new Position<>(sort, true);
  }

  /** Returns a position that the rules compute. */
  public static <S> Position<S> out(Sort<S> sort) {
    return new Position<>(sort, false);
  }

  @Override
  public String toString() {
    return (input ? "in " : "out ") + sort;
  }
}
