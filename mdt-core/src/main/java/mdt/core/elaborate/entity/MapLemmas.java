package mdt.core.elaborate.entity;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import mdt.api.define.FiniteMap;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Connectives;
import mdt.core.rule.Mentions;

/**
 * States the lemmas of finite maps. The automation proves them, and the kernel checks them like any
 * other.
 */
final class MapLemmas<M, K, V> {
  private final FiniteMap<M, K, V> map;
  private final Var<M> before;
  private final Var<M> after;
  private final Var<K> key;

  MapLemmas(FiniteMap<M, K, V> map) {
    this(map, new FreshMetavariables(List.of()));
  }

  private MapLemmas(FiniteMap<M, K, V> map, FreshMetavariables fresh) {
    this.map = map;
    this.before = fresh.named(map.sort(), "m");
    this.after = fresh.named(map.sort(), "m'");
    this.key = fresh.named(map.keys().sort(), "l");
  }

  /**
   * Returns the lemmas that a key can be added to any map, and that a key which a map has can be
   * set.
   */
  List<Theorem> totality() {
    Var<V> value = map.values().variable("v");
    return List.of(
        Theorem.theorem("a " + map.sort() + " has a fresh key")
            .on(Judgment.isA(map.sort()).of(before))
            .conclude(Connectives.exists(List.of(key, after), map.add(before, key, value, after))),
        Theorem.theorem("a key of a " + map.sort() + " can be set")
            .on(get(before, key, map.values().variable("w")))
            .conclude(Formula.exists(after, map.set(before, key, value, after))));
  }

  /**
   * Returns the lemmas that two keys are equal or differ, and that a map has a key or lacks it.
   * Each is stated only if its negative relation is among those used.
   */
  List<Theorem> decisions(Set<Relation> used) {
    Judgment1<K> isKey = Judgment.isA(key.sort());
    Var<K> other = key.sort().variable("l'");
    Var<V> value = map.values().variable("v");
    List<Theorem> lemmas = new ArrayList<>();
    if (used.contains(map.keys().differ(key, other).relation())) {
      lemmas.add(
          Theorem.theorem("two keys of " + key.sort() + " are the same or differ")
              .on(isKey.of(key))
              .given(isKey.of(other))
              .conclude(Formula.or(Formula.equal(key, other), map.keys().differ(key, other))));
    }
    if (used.contains(map.lacks(before, key).relation())) {
      lemmas.add(
          Theorem.theorem("a " + map.sort() + " has a key or lacks it")
              .on(Judgment.isA(map.sort()).of(before))
              .given(isKey.of(key))
              .conclude(
                  Formula.or(
                      Formula.exists(value, map.get(before, key, value)), map.lacks(before, key))));
    }
    return lemmas;
  }

  /** Returns the lemma that a larger map holds all that a smaller one does. */
  Theorem growth() {
    Var<V> value = map.values().variable("v");
    return Theorem.theorem("a larger " + map.sort() + " keeps its keys")
        .on(map.get(before, key, value))
        .given(grown())
        .conclude(map.get(after, key, value));
  }

  /** Returns the lemmas that reading, setting and adding a key respect an invariant of each key. */
  static List<Theorem> of(InvariantJudgment invariant) {
    FreshMetavariables fresh = invariant.freshMetavariables();
    Entity<?> threaded = Iterables.find(invariant.entities, Entity.Threaded.class::isInstance);
    MapLemmas<?, ?, ?> store = new MapLemmas<>(invariant.map(threaded), fresh);
    Term<?> value = invariant.pattern(threaded);
    Optional<Entity<?>> inherited =
        invariant.entities.stream().filter(entity -> !entity.equals(threaded)).findFirst();
    MapLemmas<?, ?, ?> typing =
        inherited
            .<MapLemmas<?, ?, ?>>map(entity -> new MapLemmas<>(invariant.map(entity), fresh))
            .orElse(store);
    BiFunction<Term<?>, Term<?>, Atom> holds =
        (first, second) -> invariant.of(entity -> entity.equals(threaded) ? first : second);
    Atom[] described =
        inherited.stream()
            .map(entity -> typing.get(typing.before, store.key, invariant.pattern(entity)))
            .toArray(Atom[]::new);
    Atom[] conditions = invariant.source.conditions().toArray(new Atom[0]);
    Atom given = holds.apply(store.before, typing.before);
    Atom read = store.get(store.before, store.key, value);
    String ending = " keeps the invariant of " + invariant.name;

    List<Theorem> lemmas = new ArrayList<>();
    lemmas.add(
        Theorem.theorem("a key's value meets the invariant of " + invariant.name)
            .on(read)
            .given(given)
            .given(described)
            .conclude(conditionsHold(invariant)));
    lemmas.add(
        Theorem.theorem("setting a key" + ending)
            .on(store.set(value))
            .given(given)
            .given(described)
            .given(conditions)
            .conclude(holds.apply(store.after, typing.before)));
    Formula added = holds.apply(store.after, typing.after);
    if (inherited.isPresent()) {
      Term<?> description = invariant.pattern(inherited.get());
      added =
          Formula.exists(
              typing.after,
              Formula.and(
                  typing.add(store.key, description),
                  typing.grown(),
                  typing.get(typing.after, store.key, description),
                  added));
      lemmas.add(
          Theorem.theorem("the maps of " + invariant.name + " have the same keys")
              .on(typing.get(typing.before, store.key, description))
              .given(given)
              .conclude(Formula.exists((Var<?>) value, read)));
    }
    lemmas.add(
        Theorem.theorem("adding a key" + ending)
            .on(store.add(store.key, value))
            .given(given)
            .given(conditions)
            .conclude(added));
    return lemmas;
  }

  private static Formula conditionsHold(InvariantJudgment invariant) {
    Set<Var<?>> others = Mentions.variables(invariant.source.conditions());
    others.removeIf(invariant.source.subjects()::containsValue);
    return Connectives.exists(
        List.copyOf(others), Connectives.all(List.copyOf(invariant.source.conditions())));
  }

  private Atom get(Term<?> of, Term<?> at, Term<?> value) {
    return map.get(map.sort().cast(of), map.keys().sort().cast(at), map.values().cast(value));
  }

  private Atom set(Term<?> value) {
    return map.set(before, key, map.values().cast(value), after);
  }

  private Atom add(Term<?> at, Term<?> value) {
    return map.add(before, map.keys().sort().cast(at), map.values().cast(value), after);
  }

  private Atom grown() {
    return map.within().of(before, after);
  }
}
