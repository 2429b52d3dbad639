package mdt.core.elaborate.entity;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mdt.api.define.Definition;
import mdt.api.define.FiniteMap;
import mdt.api.define.Invariant;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Judgments;

/**
 * An invariant, as a judgment with a position for each of its entities. For example, {@code
 * invariant @cell(v)} with the condition {@code value v} becomes a rule that concludes {@code
 * invariant cell(v)} from {@code value v}. Inherited entities propagate to this judgment as to any
 * other.
 */
final class InvariantJudgment {
  final Invariant source;
  final String name;
  final Judgment judgment;
  final List<Entity<?>> entities;

  private final EntityTable table;

  InvariantJudgment(Invariant source, String name, EntityTable table) {
    this.source = source;
    this.name = name;
    this.table = table;
    this.entities = List.copyOf(source.subjects().keySet());
    this.judgment = judgment("invariant");
  }

  private Judgment judgment(String word) {
    return Judgments.of(
        word + " " + name,
        entities.stream()
            .<Position<?>>map(entity -> Position.in(entity.positions().get(0).sort()))
            .toList());
  }

  Optional<Entity.Emitted<?>> emitted() {
    return entities.stream()
        .<Entity.Emitted<?>>flatMap(
            entity -> entity instanceof Entity.Emitted<?> one ? Stream.of(one) : Stream.empty())
        .findFirst();
  }

  /** States the invariant of these values. */
  Atom of(Function<Entity<?>, Term<?>> values) {
    return new Atom(judgment, entities.stream().map(values).toList());
  }

  /** Returns the pattern that the author gave for an entity. */
  Term<?> pattern(Entity<?> entity) {
    return Objects.requireNonNull(source.subjects().get(entity));
  }

  /** Returns a supply of metavariables that the invariant does not use. */
  FreshMetavariables freshMetavariables() {
    FreshMetavariables fresh = new FreshMetavariables(source.conditions());
    source.subjects().values().forEach(pattern -> pattern.forEachVariable(fresh::avoid));
    return fresh;
  }

  private Rule.Builder rule(String suffix) {
    return Rule.rule("Invariant-" + name + suffix);
  }

  private Rule.Builder conditional(String suffix) {
    return rule(suffix).given(source.conditions().toArray(new Atom[0]));
  }

  /** Declares the judgment and its rules. */
  void declare(Definition feature) {
    feature.judgment(judgment, template(judgment));
    Optional<Entity.Emitted<?>> emitted = emitted();
    if (emitted.isPresent()) {
      feature.rules(
          rule("-None").conclude(emitting(emitted.get().none().apply())),
          conditional("-One")
              .conclude(emitting(emitted.get().one().apply(pattern(emitted.get())))));
    } else if (source.isAtEachKey()) {
      atEachKey(feature);
    } else {
      feature.rules(conditional("").conclude(of(this::pattern)));
    }
  }

  private String template(Judgment declared) {
    return declared.name()
        + "("
        + String.join(", ", Collections.nCopies(entities.size(), "_"))
        + ")";
  }

  private Atom emitting(Term<?> list) {
    return of(entity -> entity instanceof Entity.Emitted ? list : pattern(entity));
  }

  private void atEachKey(Definition feature) {
    FreshMetavariables fresh = freshMetavariables();
    Var<Boolean> side = fresh.named(Sort.TRUTH, "t");
    Map<Entity<?>, Node<?>> nodes = new HashMap<>();
    for (Entity<?> entity : entities) {
      nodes.put(
          entity,
          map(entity)
              .node()
              .apply(
                  side,
                  pattern(entity),
                  fresh.named(entity.sort(), "left"),
                  fresh.named(entity.sort(), "right")));
    }
    Function<Entity<?>, Node<?>> node = entity -> Objects.requireNonNull(nodes.get(entity));
    feature.rules(
        rule("-Empty").conclude(of(entity -> map(entity).empty())),
        conditional("-Node")
            .given(
                of(entity -> node.apply(entity).argument(2)),
                of(entity -> node.apply(entity).argument(3)))
            .conclude(of(node::apply)));
  }

  FiniteMap<?, ?, ?> map(Entity<?> entity) {
    return table.map(entity).orElseThrow();
  }

  /** Declares the rule for lists of several values, if they can arise. */
  void declareLongerLists(Definition feature, Entity.Emitted<?> entity) {
    Term<?> rest = freshMetavariables().before(entity);
    if (!table.of(entity).aborts()) {
      feature.rules(
          conditional("-More")
              .given(emitting(rest))
              .conclude(emitting(entity.more().apply(pattern(entity), rest))));
    }
  }

  /** Returns the lemma that the join of two lists meets the invariant if both lists do. */
  Theorem joining(Entity.Emitted<?> entity) {
    FreshMetavariables fresh = freshMetavariables();
    Term<?> first = fresh.before(entity);
    Term<?> second = fresh.before(entity);
    Term<?> both = fresh.before(entity);
    return Theorem.theorem("joining keeps the invariant of " + name)
        .on(EmittedLists.join(entity, first, second, both))
        .given(emitting(first), emitting(second))
        .conclude(emitting(both));
  }

  /**
   * States that the initial values meet the invariant. Every theorem is an induction on some
   * judgment, so a judgment is declared that holds only of the initial values.
   */
  void stateInitially(Definition feature, Propagation propagation) {
    Judgment initial = judgment("initial");
    feature.judgment(initial, template(initial));
    feature.rules(
        Rule.rule("Initial-" + name).conclude(new Atom(initial, of(this::initial).arguments())));
    Atom met = of(entity -> entity.sort().variable(entity.name()));
    Atom subject = new Atom(initial, met.arguments());
    for (Entity<?> entity : propagation.carried(judgment)) {
      met = met.with(entity, List.of(initial(entity)));
    }
    feature.theorem(
        Theorem.theorem("the invariant of " + name + " holds at first").on(subject).conclude(met));
  }

  private Term<?> initial(Entity<?> entity) {
    return table.of(entity).initial().orElseThrow();
  }
}
