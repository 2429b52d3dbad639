package mdt.core.search;

import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Answers questions by trying every rule. Each method throws {@link Undecided} if cut off. */
final class Decider {
  private static final int FUEL = 5_000;

  private final Space space;
  private final Coverage coverage;

  Decider(Space space, Coverage coverage) {
    this.space = space;
    this.coverage = coverage;
  }

  /** Finds the first acceptable instance of the variables that satisfies the atoms. */
  Optional<Instance> find(List<Atom> atoms, List<Var<?>> variables, Predicate<Instance> accept) {
    Exhaustive search = new Exhaustive();
    Optional<Instance> found = search.search(atoms, variables, accept);
    if (found.isEmpty() && search.guessed) {
      throw new Undecided();
    }
    return found;
  }

  /** Returns an instance for each different term that the variable can stand for. */
  List<Instance> all(Atom atom, Var<?> variable) {
    Map<Term<?>, Instance> found = new LinkedHashMap<>();
    Predicate<Instance> collect =
        instance -> {
          found.putIfAbsent(instance.get(variable), instance);
          return false;
        };
    find(List.of(atom), List.of(variable), collect);
    return List.copyOf(found.values());
  }

  /** Tells whether a formula without free variables holds. */
  boolean holds(Formula formula) {
    return alternatives(formula, new AtomicInteger()).stream()
        .anyMatch(atoms -> find(atoms, List.of(), instance -> true).isPresent());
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

  private final class Exhaustive extends Resolution {
    // Only a few literals are tried, so after a guess failure refutes nothing.
    private boolean guessed;

    Exhaustive() {
      super(Decider.this.space, coverage, FUEL);
    }

    @Override
    boolean isUrgent(Goal goal) {
      return goal.unknownInput() == null;
    }

    @Override
    List<Rule> order(Goal goal, List<Rule> rules) {
      return rules;
    }

    @Override
    List<Term<?>> guesses(Sort<?> sort) {
      guessed = true;
      return space.terms.simplest(sort);
    }

    @Override
    Optional<Term<?>> filler(Sort<?> sort) {
      return space.terms.simplest(sort).stream().findFirst();
    }
  }
}
