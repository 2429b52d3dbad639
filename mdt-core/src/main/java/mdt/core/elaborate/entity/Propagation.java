package mdt.core.elaborate.entity;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.core.rule.Mentions;
import mdt.core.rule.Roles;

/**
 * Finds the judgments that carry each entity. An entity starts on the judgments where a rule
 * mentions it and, unless it is inherited, on the steps of programs. It then propagates upwards: if
 * a rule does not mention the entity, and a premise carries it, so does the conclusion. Thus a
 * store typing goes from {@code Γ ▷ e : T} to {@code ρ : Γ}, and a store from {@code →} to {@code
 * →*}.
 */
final class Propagation {
  private final MutableGraph<Relation> restsOn =
      GraphBuilder.directed().allowsSelfLoops(true).build();
  private final Set<Relation> steps;
  private final Set<Relation> typings;
  private final Set<Relation> belowTyping;
  private final List<Rule> rules;
  private final Map<Entity<?>, Set<Relation>> carriers = new LinkedHashMap<>();

  Propagation(List<Part> parts, EntityTable table) {
    List<Programs> notions = Roles.notions(parts);
    rules = Mentions.rules(parts).toList();
    parts.forEach(part -> part.judgments().keySet().forEach(restsOn::addNode));
    rules.forEach(
        rule ->
            rule.premises()
                .forEach(premise -> restsOn.putEdge(rule.judgment().base(), base(premise))));
    List<Relation> mainSteps = notions.stream().map(notion -> base(notion.step())).toList();
    steps = above(mainSteps);
    typings =
        Sets.difference(
                above(notions.stream().map(notion -> base(notion.typing())).toList()), steps)
            .immutableCopy();
    belowTyping = ImmutableSet.copyOf(Traverser.forGraph(restsOn).breadthFirst(typings));
    table.all().forEach(one -> carriers.put(one.entity(), findCarriers(one.entity(), mainSteps)));
  }

  private static Relation base(Atom atom) {
    return base(atom.relation());
  }

  private static Relation base(Relation relation) {
    return relation instanceof Judgment judgment ? judgment.base() : relation;
  }

  private Set<Relation> above(Collection<Relation> relations) {
    relations.forEach(restsOn::addNode);
    return ImmutableSet.copyOf(
        Traverser.forGraph(Graphs.transpose(restsOn)).breadthFirst(relations));
  }

  private Set<Relation> findCarriers(Entity<?> entity, List<Relation> mainSteps) {
    Set<Relation> carrying =
        new HashSet<>(entity instanceof Entity.Inherited ? List.of() : mainSteps);
    List<Rule> silent = new ArrayList<>();
    for (Rule rule : rules) {
      if (!addMentioned(rule, entity, carrying)) {
        silent.add(rule);
      }
    }
    if (entity instanceof Entity.Emitted) {
      // An emitted entity does not propagate to a judgment such as →*, where no rule could read it.
      Set<Relation> read = ImmutableSet.copyOf(Traverser.forGraph(restsOn).breadthFirst(carrying));
      silent.removeIf(rule -> !read.contains(rule.judgment().base()));
    }
    for (int known = -1; known < carrying.size(); ) {
      known = carrying.size();
      for (Rule rule : silent) {
        if (rule.premises().stream().anyMatch(premise -> carrying.contains(base(premise)))) {
          carrying.add(rule.judgment().base());
        }
      }
    }
    return carrying;
  }

  /** Adds the judgments on which a rule mentions the entity, and tells whether there are any. */
  private static boolean addMentioned(Rule rule, Entity<?> entity, Set<Relation> carrying) {
    List<Atom> mentioning =
        Mentions.atoms(rule).stream().filter(atom -> atom.entities().contains(entity)).toList();
    mentioning.forEach(atom -> carrying.add(base(atom)));
    return !mentioning.isEmpty();
  }

  boolean carries(Atom atom, Entity<?> entity) {
    return carriers.getOrDefault(entity, Set.of()).contains(base(atom));
  }

  /** Returns the entities that a judgment carries, in the order of their names. */
  List<Entity<?>> carried(Relation relation) {
    Relation base = base(relation);
    return carriers.keySet().stream()
        .filter(entity -> Objects.requireNonNull(carriers.get(entity)).contains(base))
        .toList();
  }

  /** Returns the entities that an atom carries and does not mention. */
  List<Entity<?>> unmentioned(Atom atom) {
    return carried(atom.relation()).stream()
        .filter(entity -> !atom.entities().contains(entity))
        .toList();
  }

  /** Tells whether an atom is a step of a program, or rests on such steps. */
  boolean isStep(Atom atom) {
    return steps.contains(base(atom));
  }

  /** Tells whether an atom is a typing of a program, or rests on such typings and on no step. */
  boolean isTyping(Atom atom) {
    return typings.contains(base(atom));
  }

  /** Tells whether an atom is a typing, or something that a typing rests on. */
  boolean isStatic(Atom atom) {
    return belowTyping.contains(base(atom));
  }

  /**
   * Tells whether some rule that does not mention an emitted entity has to join what several
   * premises emit.
   */
  boolean gathers(Entity<?> entity) {
    return rules.stream()
        .anyMatch(
            rule ->
                carries(rule.conclusion(), entity)
                    && !Mentions.entities(rule).contains(entity)
                    && rule.premises().stream().filter(premise -> carries(premise, entity)).count()
                        > 1);
  }

  /**
   * Tells whether one of these statements is like preservation, and is about a step judgment that
   * has a rule with two steps as premises. Its proof must then compose the growth in those steps.
   */
  boolean chainsSteps(List<Statement> statements) {
    Set<Relation> inducted = new HashSet<>();
    for (Statement statement : statements) {
      statement.theorem().clauses().stream()
          .flatMap(clause -> ClauseLifting.preserving(clause, this).stream())
          .forEach(step -> inducted.add(base(step)));
    }
    return rules.stream()
        .anyMatch(
            rule ->
                inducted.contains(rule.judgment().base())
                    && rule.premises().stream().filter(this::isStep).count() > 1);
  }
}
