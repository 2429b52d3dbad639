package mdt.api.define;

import java.math.BigInteger;
import java.util.List;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * A sort of keys for {@link FiniteMap}s, written 0, 1, 2, ….
 *
 * <p>A key is represented as a path in a binary tree, and not as an integer. The prover knows no
 * arithmetic, but it can show by induction that a new path leads to no entry of a tree.
 */
public final class Keys<K> {
  private final Sort<K> sort;
  private final Constructor0<K> root;
  private final Constructor1<K, K> left;
  private final Constructor1<K, K> right;
  private final Judgment2<K, K> differ;

  private Keys(Sort<K> sort) {
    this.sort = sort;
    this.root = sort.constructor(sort + "-root");
    this.left = sort.constructor(sort + "-left", sort);
    this.right = sort.constructor(sort + "-right", sort);
    this.differ = Judgment.judgment("differ" + sort, Position.in(sort), Position.in(sort));
  }

  /** Defines {@code sort} as a sort of keys. Declare the result with {@link Definition#keys}. */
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

  /** {@code l1 ≠ l2}: the keys are not the same. */
  public Atom differ(Term<K> one, Term<K> other) {
    return differ.of(one, other);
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
    feature.judgment(differ, "_ ≠ _");
    Var<K> l1 = sort.variable("l1");
    Var<K> l2 = sort.variable("l2");
    List<String> names = List.of("Root", "Left", "Right");
    List<Term<K>> firsts = List.of(root(), left.of(l1), right.of(l1));
    List<Term<K>> seconds = List.of(root(), left.of(l2), right.of(l2));
    for (int i = 0; i < names.size(); i++) {
      for (int j = i == 0 ? 1 : 0; j < names.size(); j++) {
        Rule.Builder rule = Rule.rule(sort + "-Differ-" + names.get(i) + "-" + names.get(j));
        feature.rules(
            (i == j ? rule.given(differ(l1, l2)) : rule)
                .conclude(differ(firsts.get(i), seconds.get(j))));
      }
    }
  }
}
