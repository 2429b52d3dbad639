package mdt.api.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import org.jspecify.annotations.Nullable;

/**
 * One layer of a term: a constructor, with an {@code A} in place of each subterm. Arguments of a
 * literal sort stay literals, and the others are called the recursive positions. In the paper's
 * terms, this is the signature functor applied to {@code A}.
 */
public final class Layer<A> {
  private final Constructor<?> constructor;
  private final List<A> children;
  private final List<Literal<?>> literals;

  Layer(Constructor<?> constructor, List<A> children, List<Literal<?>> literals) {
    this.constructor = constructor;
    this.children = children;
    this.literals = literals;
  }

  /** Returns the constructor. */
  public Constructor<?> constructor() {
    return constructor;
  }

  /** Returns what stands at a recursive position, counting all the constructor's arguments. */
  public A child(int position) {
    return children.get(rank(position, /* literal= */ false));
  }

  /** Returns the literal at a position, counting all the constructor's arguments. */
  public Literal<?> literal(int position) {
    return literals.get(rank(position, /* literal= */ true));
  }

  /** The functor's fmap: applies a function at each recursive position, from left to right. */
  public <B> Layer<B> map(Function<? super A, ? extends B> function) {
    List<B> mapped = new ArrayList<>(children.size());
    for (A child : children) {
      mapped.add(function.apply(child));
    }
    return new Layer<>(constructor, mapped, literals);
  }

  private int rank(int position, boolean literal) {
    List<Sort<?>> sorts = constructor.parameters();
    if (sorts.get(position).isLiteral() != literal) {
      throw new IllegalArgumentException(
          "position "
              + position
              + " of "
              + constructor
              + (literal ? " is recursive" : " holds a literal"));
    }
    int rank = 0;
    for (int i = 0; i < position; i++) {
      rank += sorts.get(i).isLiteral() == literal ? 1 : 0;
    }
    return rank;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layer<?> that
        && constructor.equals(that.constructor)
        && children.equals(that.children)
        && literals.equals(that.literals);
  }

  @Override
  public int hashCode() {
    return Objects.hash(constructor, children, literals);
  }
}
