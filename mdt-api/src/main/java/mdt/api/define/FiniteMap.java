package mdt.api.define;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import mdt.api.notation.Notation;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Judgment3;
import mdt.api.rule.Judgment4;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor4;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * A sort of finite maps that can give a fresh key, as a store must. Its judgments are defined by
 * rules, and composition generates their lemmas.
 *
 * <p>A map is a binary tree, and a key is the path to its node. Each node says which side gets the
 * next new key, so the tree stays balanced, keys are given out as 0, 1, 2, …, and every operation
 * takes logarithmic time.
 *
 * @param <M> the sort of the maps
 * @param <K> the sort of the keys
 * @param <V> the sort of what they hold
 */
public final class FiniteMap<M, K, V> {
  private final Sort<M> sort;
  private final Keys<K> keys;
  private final Sort<V> values;
  private final Constructor0<M> empty;
  private final Constructor4<Boolean, V, M, M, M> node;
  private final Judgment3<M, K, V> get;
  private final Judgment4<M, K, V, M> set;
  private final Judgment4<M, K, V, M> add;
  private final Judgment2<M, M> within;
  private final Judgment2<M, K> lacks;

  private FiniteMap(Sort<M> sort, Keys<K> keys, Sort<V> values) {
    this.sort = sort;
    this.keys = keys;
    this.values = values;
    Position<M> given = Position.in(sort);
    Position<M> made = Position.out(sort);
    this.empty = sort.constructor(sort + "-empty");
    this.node = sort.constructor(sort + "-node", Sort.TRUTH, values, sort, sort);
    this.get =
        Judgment.judgment("get" + sort, given, Position.in(keys.sort()), Position.out(values));
    this.set =
        Judgment.judgment("set" + sort, given, Position.in(keys.sort()), Position.in(values), made);
    this.add =
        Judgment.judgment(
            "add" + sort, given, Position.out(keys.sort()), Position.in(values), made);
    this.within = Judgment.judgment("within" + sort, given, given);
    this.lacks = Judgment.judgment("lacks" + sort, given, Position.in(keys.sort()));
  }

  /**
   * Defines {@code sort} as the finite maps from these keys to these values. Declare the result
   * with {@link Definition#map}.
   */
  public static <M, K, V> FiniteMap<M, K, V> of(Sort<M> sort, Keys<K> keys, Sort<V> values) {
    return new FiniteMap<>(sort, keys, values);
  }

  /** Returns the sort of the maps. */
  public Sort<M> sort() {
    return sort;
  }

  /** Returns the keys. */
  public Keys<K> keys() {
    return keys;
  }

  /** Returns the sort of what the maps hold. */
  public Sort<V> values() {
    return values;
  }

  /** Returns the map with no key. */
  public Term<M> empty() {
    return empty.of();
  }

  /**
   * Returns the map that holds these terms at the keys 0, 1, 2, …, as if they had been added in
   * turn.
   */
  public Term<M> holding(List<? extends Term<?>> terms) {
    List<List<Term<?>>> sides = List.of(new ArrayList<>(), new ArrayList<>());
    for (int i = 1; i < terms.size(); i++) {
      sides.get((i - 1) % 2).add(terms.get(i));
    }
    return terms.isEmpty()
        ? empty()
        : node.apply(
            Sort.TRUTH.literal(terms.size() % 2 == 1),
            terms.get(0),
            holding(sides.get(0)),
            holding(sides.get(1)));
  }

  /**
   * Returns the constructor of a map that is not empty. Its arguments are whether the next new key
   * goes to the left, the value at key 0, and the left and right subtrees.
   */
  public Constructor<M> node() {
    return node;
  }

  /** {@code μ(l) = v}: the map holds the value at the key. */
  public Atom get(Term<M> map, Term<K> key, Term<V> value) {
    return get.of(map, key, value);
  }

  /** {@code μ[l ↦ v] = μ'}: μ has the key l, and μ' is μ with v at that key. */
  public Atom set(Term<M> map, Term<K> key, Term<V> value, Term<M> after) {
    return set.of(map, key, value, after);
  }

  /**
   * {@code μ[new l ↦ v] = μ'}: l is the next unused key of μ, and μ' is μ extended with v at that
   * key.
   */
  public Atom add(Term<M> map, Term<K> key, Term<V> value, Term<M> after) {
    return add.of(map, key, value, after);
  }

  /** {@code l ∉ μ}: the map holds nothing at the key. */
  public Atom lacks(Term<M> map, Term<K> key) {
    return lacks.of(map, key);
  }

  /** Returns the judgment {@code μ ⊆ μ'}: at each key of μ, μ' holds the same value. */
  public Judgment2<M, M> within() {
    return within;
  }

  /**
   * Returns the entries of {@code map} that are new or changed since {@code earlier}, by the
   * numbers of their keys. Subtrees that the two maps share are skipped quickly.
   */
  public SortedMap<BigInteger, Term<?>> changes(Term<?> earlier, Term<?> map) {
    SortedMap<BigInteger, Term<?>> changes = new TreeMap<>();
    collect(earlier, map, BigInteger.ZERO, 0, changes);
    return changes;
  }

  private void collect(
      Term<?> earlier, Term<?> map, BigInteger turns, int depth, Map<BigInteger, Term<?>> changes) {
    if (map instanceof Node<?> now && node.built(now) && !now.equals(earlier)) {
      Node<?> before = node.built(earlier) ? (Node<?>) earlier : null;
      if (before == null || !before.argument(1).equals(now.argument(1))) {
        changes.put(turns.setBit(depth).subtract(BigInteger.ONE), now.argument(1));
      }
      collect(
          before == null ? earlier : before.argument(2),
          now.argument(2),
          turns,
          depth + 1,
          changes);
      collect(
          before == null ? earlier : before.argument(3),
          now.argument(3),
          turns.setBit(depth),
          depth + 1,
          changes);
    }
  }

  void declare(Definition feature) {
    feature.syntax(empty, Notation.atom("{}"));
    feature.syntax(node, Notation.atom("⟨_, _, _, _⟩"));
    feature.judgment(get, "_(_) = _");
    feature.judgment(set, "_[_ ↦ _] = _");
    feature.judgment(add, "_[new _ ↦ _] = _");
    feature.judgment(within, "_ ⊆ _");
    feature.judgment(lacks, "_2 ∉ _1");
    Var<Boolean> t = Sort.TRUTH.variable("t");
    Var<K> l = keys.sort().variable("l");
    Var<V> v = values.variable("v");
    Var<V> w = values.variable("w");
    Var<M> a = sort.variable("a");
    Var<M> b = sort.variable("b");
    Var<M> a2 = sort.variable("a'");
    Var<M> b2 = sort.variable("b'");
    Term<Boolean> yes = Sort.TRUTH.literal(true);
    Term<Boolean> no = Sort.TRUTH.literal(false);
    Term<M> any = node.of(t, w, a, b);
    Term<K> left = keys.turn(/* toTheLeft= */ true, l);
    Term<K> right = keys.turn(/* toTheLeft= */ false, l);
    feature.rules(
        rule("Get-Root").conclude(get(any, keys.root(), w)),
        rule("Get-Left").given(get(a, l, v)).conclude(get(any, left, v)),
        rule("Get-Right").given(get(b, l, v)).conclude(get(any, right, v)),
        rule("Set-Root").conclude(set(any, keys.root(), v, node.of(t, v, a, b))),
        rule("Set-Left").given(set(a, l, v, a2)).conclude(set(any, left, v, node.of(t, w, a2, b))),
        rule("Set-Right")
            .given(set(b, l, v, b2))
            .conclude(set(any, right, v, node.of(t, w, a, b2))),
        rule("Add-Root").conclude(add(empty(), keys.root(), v, node.of(yes, v, empty(), empty()))),
        rule("Add-Left")
            .given(add(a, l, v, a2))
            .conclude(add(node.of(yes, w, a, b), left, v, node.of(no, w, a2, b))),
        rule("Add-Right")
            .given(add(b, l, v, b2))
            .conclude(add(node.of(no, w, a, b), right, v, node.of(yes, w, a, b2))),
        rule("Lacks-Empty").conclude(lacks(empty(), l)),
        rule("Lacks-Left").given(lacks(a, l)).conclude(lacks(any, left)),
        rule("Lacks-Right").given(lacks(b, l)).conclude(lacks(any, right)),
        rule("Within-Same").conclude(within.of(a, a)),
        rule("Within-Empty").conclude(within.of(empty(), any)),
        rule("Within-Node")
            .given(within.of(a, a2), within.of(b, b2))
            .conclude(within.of(any, node.of(Sort.TRUTH.variable("t'"), w, a2, b2))));
  }

  private Rule.Builder rule(String name) {
    return Rule.rule(sort + "-" + name);
  }
}
