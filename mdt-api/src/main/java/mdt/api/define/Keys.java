package mdt.api.define;

import java.math.BigInteger;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * A sort of keys for {@link FiniteMap}s, written 0, 1, 2, ….
 *
 * <p>A key is a path in a binary tree. Proofs know nothing of arithmetic, but they can see that a
 * path ends where a tree has nothing.
 */
public final class Keys<K> {
  private final Sort<K> sort;
  private final Constructor0<K> root;
  private final Constructor1<K, K> left;
  private final Constructor1<K, K> right;

  private Keys(Sort<K> sort) {
    this.sort = sort;
    this.root = sort.constructor(sort + "-root");
    this.left = sort.constructor(sort + "-left", sort);
    this.right = sort.constructor(sort + "-right", sort);
  }

  /** Returns the keys that make up a new sort. */
  public static <K> Keys<K> of(Sort<K> sort) {
    return new Keys<>(sort);
  }

  /** Returns the sort. */
  public Sort<K> sort() {
    return sort;
  }

  /** Returns the key of this number, which is not negative. */
  public Term<K> key(BigInteger number) {
    if (number.signum() < 0) {
      throw new IllegalArgumentException("a key cannot be negative");
    }
    BigInteger turns = number.add(BigInteger.ONE);
    Term<K> key = root.of();
    for (int bit = turns.bitLength() - 2; bit >= 0; bit--) {
      key = (turns.testBit(bit) ? right : left).of(key);
    }
    return key;
  }

  /** Returns the number of a key that holds no metavariable. */
  public BigInteger number(Term<?> key) {
    BigInteger turns = BigInteger.ZERO;
    int bit = 0;
    for (Node<?> rest = (Node<?>) key; rest.arity() > 0; rest = (Node<?>) rest.argument(0), bit++) {
      turns = right.built(rest) ? turns.setBit(bit) : turns;
    }
    return turns.setBit(bit).subtract(BigInteger.ONE);
  }

  Term<K> root() {
    return root.of();
  }

  Term<K> turn(boolean toTheLeft, Term<K> rest) {
    return (toTheLeft ? left : right).of(rest);
  }

  void declare(Definition feature) {
    feature.syntax(root, Notation.atom("0"));
    feature.syntax(
        left, Notation.prefix(Precedence.APPLICATION, "↙_").operand(0, Precedence.APPLICATION));
    feature.syntax(
        right, Notation.prefix(Precedence.APPLICATION, "↘_").operand(0, Precedence.APPLICATION));
  }
}
