package mdt.api.define;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * What holds of some entities whenever a well-typed program runs. Preservation and progress assume
 * it, and preservation concludes it.
 *
 * <pre>{@code
 * Invariant.of(CELL, v).requires(value(v), hasType(TYPES.empty(), v, INT));
 * Invariant.ofEach(STORE, v).andEach(LOCATIONS, T).requires(value(v), hasType(TYPES.empty(), v, T));
 * }</pre>
 */
public final class Invariant {
  private final Map<Entity<?>, Term<?>> subjects;
  private final boolean atEachKey;
  private final List<Atom> conditions;

  private Invariant(Map<Entity<?>, Term<?>> subjects, boolean atEachKey, List<Atom> conditions) {
    this.subjects = Collections.unmodifiableMap(subjects);
    this.atEachKey = atEachKey;
    this.conditions = List.copyOf(conditions);
  }

  /**
   * Starts an invariant about an entity's value or, for an emitted entity, about each value that is
   * emitted. The value must match the pattern, whose metavariables the conditions can use.
   */
  public static Invariant of(Entity<?> entity, Term<?> pattern) {
    return new Invariant(
        Map.of(entity, entity.sort().cast(pattern)), /* atEachKey= */ false, List.of());
  }

  /**
   * Starts an invariant about each value in a threaded {@link FiniteMap}. In the conditions, {@code
   * held} stands for the value at any one key.
   */
  public static Invariant ofEach(Entity<?> map, Var<?> held) {
    return new Invariant(Map.of(map, held), /* atEachKey= */ true, List.of());
  }

  /** Adds another entity, so that the conditions can relate its value to those of the others. */
  public Invariant and(Entity<?> entity, Term<?> pattern) {
    return with(entity, entity.sort().cast(pattern), /* each= */ false);
  }

  /**
   * Adds an inherited map, such as a store typing. {@code held} stands for its value at the same
   * key. The invariant then also says that the two maps have the same keys.
   */
  public Invariant andEach(Entity<?> map, Var<?> held) {
    return with(map, held, /* each= */ true);
  }

  private Invariant with(Entity<?> entity, Term<?> term, boolean each) {
    if (each != atEachKey) {
      throw new IllegalArgumentException(
          "an invariant is about whole values or about each key, not both");
    }
    Map<Entity<?>, Term<?>> more = new LinkedHashMap<>(subjects);
    if (more.putIfAbsent(entity, term) != null) {
      throw new IllegalArgumentException("an invariant names @" + entity + " twice");
    }
    return new Invariant(more, atEachKey, conditions);
  }

  /**
   * Adds conditions. As in the premises of a rule, a metavariable that first occurs in a condition
   * is existentially quantified.
   */
  public Invariant requires(Atom... more) {
    List<Atom> all = new ArrayList<>(conditions);
    for (Atom condition : more) {
      if (condition.relation() == Comparison.EQUAL) {
        throw new IllegalArgumentException(
            "an invariant has an equation as a condition: write the same term in both places instead");
      }
      all.add(condition);
    }
    return new Invariant(subjects, atEachKey, all);
  }

  /** Returns the entities that it is about, each with the pattern for its value. */
  public Map<Entity<?>, Term<?>> subjects() {
    return subjects;
  }

  /** Tells whether the patterns are for what maps hold at each key. */
  public boolean isAtEachKey() {
    return atEachKey;
  }

  /** Returns what must hold. */
  public List<Atom> conditions() {
    return conditions;
  }

  @Override
  public String toString() {
    return subjects.keySet().stream().map(Entity::name).collect(Collectors.joining(" and "));
  }
}
