package mdt.core.search;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Mentions;

/** Turns a stated theorem into properties. */
final class TheoremProperties {
  private TheoremProperties() {}

  /**
   * Returns a property for each clause as stated and, before it, one for the clause's special case
   * of whole programs if it has one: their counterexamples can be run.
   */
  static List<Property> of(Space space, Theorem theorem, Finding.Kind kind) {
    List<Property> properties = new ArrayList<>();
    for (Clause clause : theorem.clauses()) {
      boolean onlyPrograms = false;
      for (Programs programs : space.language.programs()) {
        Optional<Map<Var<?>, Term<?>>> special = special(space, clause, programs);
        if (special.isPresent()) {
          properties.add(
              property(space, theorem, kind, clause, Optional.of(programs), special.get()));
          onlyPrograms |= special.get().values().stream().allMatch(term -> term instanceof Var);
        }
      }
      if (!onlyPrograms) {
        properties.add(property(space, theorem, kind, clause, Optional.empty(), Map.of()));
      }
    }
    return properties;
  }

  /** Finds the substitution that makes the clause's subject the typing or step of a program. */
  private static Optional<Map<Var<?>, Term<?>>> special(
      Space space, Clause clause, Programs programs) {
    for (Atom model : List.of(programs.step(), programs.typing())) {
      if (model.relation().equals(clause.judgment())) {
        Map<Var<?>, Term<?>> special = new HashMap<>();
        // The other variables are renamed so that none is taken for the program's.
        clause.variables().forEach(variable -> special.put(variable, variable.withSerial(-1)));
        Set<Var<?>> fixed = new HashSet<>();
        for (int i = 0; i < model.arguments().size(); i++) {
          Term<?> stated = clause.subject().argument(i);
          if (stated instanceof Var<?> variable && fixed.add(variable)) {
            special.put(variable, model.argument(i));
          } else if (!stated.isGround() || !stated.equals(model.argument(i))) {
            return Optional.empty();
          }
        }
        ambient(clause)
            .forEach((variable, entity) -> special.put(variable, initial(space, entity)));
        return Optional.of(special);
      }
    }
    return Optional.empty();
  }

  /** Returns the variables that stand for what the entities are where a clause starts. */
  private static Map<Var<?>, Entity<?>> ambient(Clause clause) {
    Map<Var<?>, Entity<?>> ambient = new HashMap<>();
    for (Atom atom : Iterables.concat(Mentions.assumptions(clause), clause.conclusion().atoms())) {
      for (Entity<?> entity : atom.entities()) {
        if (!(entity instanceof Entity.Emitted)
            && atom.mention(entity).get(0) instanceof Var<?> variable
            && clause.variables().contains(variable)
            && !ambient.containsValue(entity)) {
          ambient.put(variable, entity);
        }
      }
    }
    return ambient;
  }

  private static Term<?> initial(Space space, Entity<?> entity) {
    return Iterables.find(space.language.entities(), one -> one.entity().equals(entity))
        .initial()
        .orElseThrow();
  }

  /**
   * Returns, for a language with state, a property for each clause about programs: that it holds
   * all along a program's run. Most faults of a store take one step to prepare and another to show.
   *
   * @param wanted which instances of the clause count
   */
  static List<Property> alongRuns(
      Space space, Theorem theorem, Finding.Kind kind, Predicate<Instance> wanted) {
    List<Property> properties = new ArrayList<>();
    for (Programs programs : Iterables.limit(space.language.programs(), 1)) {
      Runs runs = new Runs(space, programs);
      for (Clause clause : runs.hasState() ? theorem.clauses() : List.<Clause>of()) {
        Map<Var<?>, Entity<?>> ambient = ambient(clause);
        special(space, clause, programs)
            .filter(unused -> ambient.values().stream().anyMatch(Entity.Threaded.class::isInstance))
            .ifPresent(
                special -> {
                  ambient.forEach(
                      (variable, entity) -> special.put(variable, Runs.valueOf(entity)));
                  Property atAMoment =
                      property(space, theorem, kind, clause, Optional.of(programs), special);
                  List<Atom> typed = List.of(programs.typing());
                  RunCheck check = new RunCheck(space, runs, programs, atAMoment, wanted);
                  properties.add(
                      new Property(
                          theorem.name(),
                          kind,
                          Optional.of(programs),
                          typed,
                          runs.question(typed),
                          check));
                });
      }
    }
    return properties;
  }

  private static Property property(
      Space space,
      Theorem theorem,
      Finding.Kind kind,
      Clause clause,
      Optional<Programs> about,
      Map<Var<?>, Term<?>> special) {
    Function<Var<?>, Term<?>> narrow = variable -> special.getOrDefault(variable, variable);
    List<Atom> hypotheses =
        Mentions.assumptions(clause).stream().map(atom -> atom.substitute(narrow)).toList();
    Set<Var<?>> variables = new LinkedHashSet<>();
    clause.variables().forEach(variable -> narrow.apply(variable).forEachVariable(variables::add));
    // Bound variables are renamed first, so that none captures one of the program's.
    List<List<Atom>> ways =
        alternatives(clause.conclusion(), new AtomicInteger()).stream()
            .map(atoms -> atoms.stream().map(atom -> atom.substitute(narrow)).toList())
            .toList();
    List<Question> conclusion =
        ways.stream().map(atoms -> space.question(atoms, List.copyOf(variables))).toList();
    return new Property(
        theorem.name(),
        kind,
        about,
        hypotheses,
        space.question(hypotheses, List.copyOf(variables)),
        (instance, decider) ->
            decider.holds(conclusion, instance)
                ? Optional.empty()
                : Optional.of(
                    new Unmet(space, instance, decider)
                        .describe(
                            clause
                                .conclusion()
                                .substitute(
                                    variable -> narrow.apply(variable).substitute(instance::get)),
                            ways)));
  }

  /** Returns the disjunctive normal form, with the bound variables renamed apart. */
  private static List<List<Atom>> alternatives(Formula formula, AtomicInteger serials) {
    if (formula instanceof Formula.Exists exists) {
      return alternatives(
          exists.open(exists.variable().withSerial(serials.incrementAndGet())), serials);
    }
    if (formula instanceof Formula.Or or) {
      return or.parts().stream().flatMap(part -> alternatives(part, serials).stream()).toList();
    }
    if (formula instanceof Formula.And and) {
      return Lists.cartesianProduct(
              and.parts().stream().map(part -> alternatives(part, serials)).toList())
          .stream()
          .map(choice -> choice.stream().flatMap(List::stream).toList())
          .toList();
    }
    return List.of(formula.atoms());
  }
}
