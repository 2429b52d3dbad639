package mdt.core.elaborate.entity;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.define.EntityDeclaration;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Connectives;
import mdt.core.rule.Mentions;

/**
 * Adds the entities to one clause of a theorem.
 *
 * <p>A clause that assumes a typing and speaks of a step, as progress does, also assumes the
 * invariants. If it assumes a step and concludes a typing of the result, as preservation does, it
 * concludes them too, and lets inherited entities grow.
 */
final class ClauseLifting {
  private final Spread spread;
  private final Variables variables;

  /** What each entity is where nothing says otherwise. */
  private final Map<Entity<?>, Term<?>> ambient = new HashMap<>();

  private final List<Atom> earlier = new ArrayList<>();

  ClauseLifting(Spread spread, List<Atom> atoms) {
    this.spread = spread;
    this.variables = new Variables(atoms);
    for (Atom atom : atoms) {
      atom.entities().stream()
          .filter(entity -> !(entity instanceof Entity.Emitted))
          .forEach(entity -> ambient.putIfAbsent(entity, atom.mention(entity).get(0)));
    }
  }

  /** Tells whether a clause is about the runs of well-typed programs. */
  static boolean assumesInvariants(Clause clause, Spread spread) {
    List<Atom> assumed = Mentions.assumptions(clause);
    return assumed.stream().anyMatch(spread::isTyping)
        && Stream.concat(assumed.stream(), clause.conclusion().atoms().stream())
            .anyMatch(spread::isStep);
  }

  /**
   * Returns the step that a clause assumes and says to keep a type, if there is one. Of several, it
   * is the last.
   */
  static Optional<Atom> preserving(Clause clause, Spread spread) {
    if (!assumesInvariants(clause, spread)) {
      return Optional.empty();
    }
    return Lists.reverse(Mentions.assumptions(clause)).stream()
        .filter(spread::isStep)
        .filter(
            step ->
                clause.conclusion().atoms().stream()
                    .anyMatch(atom -> spread.isTyping(atom) && follows(atom, step)))
        .findFirst();
  }

  private static boolean follows(Atom later, Atom first) {
    return !Collections.disjoint(later.base().inputVariables(), first.base().outputVariables());
  }

  /**
   * Lifts a clause.
   *
   * @param grown whether to claim more: that the invariants need hold only of what has grown since
   *     the typing. An induction on typing needs that for a second step.
   */
  static Theorem lift(
      Clause clause,
      Function<Atom, Theorem.Builder> on,
      Spread spread,
      Inventory inventory,
      List<InvariantJudgment> invariants,
      boolean grown) {
    ClauseLifting lifting = new ClauseLifting(spread, Mentions.assumptions(clause));
    clause.conclusion().atoms().forEach(lifting.variables::avoid);
    Atom subject = lifting.assumed(clause.subject());
    List<Atom> hypotheses = new ArrayList<>();
    clause.hypotheses().forEach(hypothesis -> hypotheses.add(lifting.assumed(hypothesis)));
    Optional<Atom> step =
        preserving(clause, spread)
            .map(written -> lifting.earlier.get(Mentions.assumptions(clause).indexOf(written)));
    if (grown) {
      hypotheses.addAll(lifting.grow(inventory));
    }
    if (assumesInvariants(clause, spread)) {
      invariants.stream()
          .filter(invariant -> invariant.emitted().isEmpty())
          .forEach(invariant -> hypotheses.add(lifting.assumed(invariant.of(lifting::ambient))));
    }
    return on.apply(subject)
        .given(hypotheses.toArray(new Atom[0]))
        .conclude(
            step.isPresent()
                ? lifting.preserved(clause.conclusion(), step.get(), inventory, invariants)
                : lifting.concluded(clause.conclusion()));
  }

  /** Gives each entity that may grow a new variable, and returns what says that it has grown. */
  private List<Atom> grow(Inventory inventory) {
    List<Atom> growth = new ArrayList<>();
    for (EntityDeclaration declared : inventory.all()) {
      if (declared.growth().isPresent()) {
        Term<?> smaller = ambient(declared.entity());
        Term<?> larger = variables.after(declared.entity());
        growth.add(assumed(new Atom(declared.growth().get(), List.of(smaller, larger))));
        ambient.put(declared.entity(), larger);
      }
    }
    return growth;
  }

  private Formula preserved(
      Formula conclusion, Atom step, Inventory inventory, List<InvariantJudgment> invariants) {
    List<Atom> growth = grow(inventory);
    // A map's lemmas say what it grows to. Otherwise only the invariants can tell, so the search
    // meets them first.
    Map<Boolean, List<Atom>> ofMaps =
        growth.stream()
            .collect(Collectors.partitioningBy(atom -> inventory.isMap(atom.argument(0).sort())));
    List<Formula> parts = new ArrayList<>(ofMaps.getOrDefault(true, List.of()));
    Predicate<Entity<?>> told =
        entity -> inventory.of(entity).growth().isPresent() && !inventory.isMap(entity.sort());
    for (InvariantJudgment invariant :
        invariants.stream()
            .sorted(Comparator.comparing(one -> one.entities.stream().noneMatch(told)))
            .toList()) {
      if (invariant.emitted().stream().allMatch(step.entities()::contains)) {
        parts.add(
            concluded(
                invariant.of(
                    entity ->
                        entity instanceof Entity.Inherited || !step.entities().contains(entity)
                            ? ambient(entity)
                            : Iterables.getLast(step.mention(entity)))));
      }
    }
    parts.addAll(ofMaps.getOrDefault(false, List.of()));
    parts.add(concluded(conclusion));
    return Connectives.exists(
        growth.stream().<Var<?>>map(atom -> (Var<?>) atom.argument(1)).toList(),
        Connectives.all(parts));
  }

  private Term<?> ambient(Entity<?> entity) {
    return ambient.computeIfAbsent(entity, variables::before);
  }

  private Atom assumed(Atom atom) {
    return widened(atom, new ArrayList<>(), /* concluded= */ false);
  }

  /** Lifts a formula, which then says that there are values for the entities' outputs. */
  Formula concluded(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      return Formula.exists(exists.variable(), concluded(exists.body()));
    }
    if (formula instanceof Formula.Or or) {
      return new Formula.Or(or.parts().stream().map(this::concluded).toList());
    }
    int known = earlier.size();
    List<Var<?>> outputs = new ArrayList<>();
    Formula body = within(formula, outputs);
    earlier.subList(known, earlier.size()).clear();
    return Connectives.exists(outputs, body);
  }

  private Formula within(Formula formula, List<Var<?>> outputs) {
    if (formula instanceof Formula.Exists exists) {
      return Formula.exists(exists.variable(), within(exists.body(), outputs));
    }
    if (formula instanceof Formula.And and) {
      return new Formula.And(and.parts().stream().map(part -> within(part, outputs)).toList());
    }
    return formula instanceof Atom atom
        ? widened(atom, outputs, /* concluded= */ true)
        : concluded(formula);
  }

  /**
   * A step from the result of another starts in the state that the other left. One that is
   * concluded to the same result ends in it.
   */
  private Atom widened(Atom atom, List<Var<?>> outputs, boolean concluded) {
    Atom wide = atom;
    for (Entity<?> entity : spread.unmentioned(atom)) {
      Supplier<Term<?>> output =
          () -> {
            outputs.add(
                entity instanceof Entity.Emitted
                    ? variables.before(entity)
                    : variables.after(entity));
            return Iterables.getLast(outputs);
          };
      if (entity instanceof Entity.Threaded) {
        Term<?> before =
            leftBy(entity, other -> follows(atom, other)).orElseGet(() -> ambient(entity));
        Term<?> after =
            leftBy(
                    entity,
                    other ->
                        concluded
                            && !atom.base().outputVariables().isEmpty()
                            && atom.base().outputs().equals(other.base().outputs()))
                .orElseGet(output);
        wide = wide.with(entity, List.of(before, after));
      } else {
        wide =
            wide.with(
                entity, List.of(entity instanceof Entity.Emitted ? output.get() : ambient(entity)));
      }
    }
    earlier.add(wide);
    return wide;
  }

  private Optional<Term<?>> leftBy(Entity<?> entity, Predicate<Atom> wanted) {
    return Lists.reverse(earlier).stream()
        .filter(atom -> atom.entities().contains(entity))
        .filter(wanted)
        .findFirst()
        .map(atom -> atom.mention(entity).get(1));
  }
}
