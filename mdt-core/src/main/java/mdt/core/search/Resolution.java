package mdt.core.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/**
 * One bounded, backtracking search for derivations. Unlike the interpreter it ignores modes, so it
 * can run a judgment backwards: from a type to a term of that type. Subclasses make the choices.
 */
abstract class Resolution {
  private static final int INTEGER_BITS = 4096;

  /** An atom still to be derived, this deep in the derivation. */
  record Goal(Relation relation, List<Cell> arguments, int depth, @Nullable Rule parent) {
    /** Returns the first input that is still a hole, if any. */
    @Nullable Cell unknownInput() {
      for (int i = 0; i < arguments.size(); i++) {
        if (relation.isInput(i) && arguments.get(i).current().isHole()) {
          return arguments.get(i).current();
        }
      }
      return null;
    }

    boolean admits(Rule rule) {
      for (int i = 0; i < arguments.size(); i++) {
        if (!arguments.get(i).admits(rule.conclusion().argument(i))) {
          return false;
        }
      }
      return true;
    }
  }

  final Space space;
  private final Coverage coverage;
  private final Unifier unifier = new Unifier();
  private final List<Coverage.Use> used = new ArrayList<>();
  private int fuel;

  Resolution(Space space, Coverage coverage, int fuel) {
    this.space = space;
    this.coverage = coverage;
    this.fuel = fuel;
  }

  /** Tells whether to take up this judgment before those to its left. */
  abstract boolean isUrgent(Goal goal);

  /** Orders the rules to try on a goal. */
  abstract List<Rule> order(Goal goal, List<Rule> rules);

  /** Returns the literals to try for a hole on which a primitive or an inequality waits. */
  abstract List<Term<?>> guesses(Sort<?> sort);

  /** Returns a term for a hole that nothing constrains. */
  abstract Optional<Term<?>> filler(Sort<?> sort);

  /**
   * Offers instances of the variables that satisfy the atoms, until one is accepted.
   *
   * @throws Undecided if the fuel runs out first
   */
  final Optional<Instance> search(
      List<Atom> atoms, List<Var<?>> variables, Predicate<Instance> accept) {
    Map<Var<?>, Cell> cells = new HashMap<>();
    List<Goal> goals = new ArrayList<>();
    for (Atom atom : atoms) {
      goals.add(new Goal(atom.relation(), Cell.all(atom.arguments(), cells), 0, null));
    }
    List<Instance> accepted = new ArrayList<>();
    solve(goals, () -> read(variables, cells).filter(accept).map(accepted::add).isPresent());
    return accepted.stream().findFirst();
  }

  private Optional<Instance> read(List<Var<?>> variables, Map<Var<?>, Cell> cells) {
    Map<Var<?>, Term<?>> terms = new LinkedHashMap<>();
    for (Var<?> variable : variables) {
      Term<?> term = unifier.read(Cell.of(variable, cells), this::filler);
      if (term == null) {
        return Optional.empty();
      }
      terms.put(variable, term);
    }
    Set<Rule> rules = new LinkedHashSet<>();
    for (Coverage.Use use : used) {
      coverage.add(use);
      rules.add(use.rule());
    }
    return Optional.of(new Instance(terms, rules));
  }

  private boolean solve(List<Goal> goals, BooleanSupplier done) {
    if (goals.isEmpty()) {
      return done.getAsBoolean();
    }
    if (--fuel < 0) {
      throw new Undecided();
    }
    int index = select(goals);
    Goal goal = goals.get(index);
    if (goal.relation() instanceof Judgment judgment) {
      return expand(goals, index, judgment, done);
    }
    Cell hole = awaited(goal);
    if (hole == null) {
      return evaluate(goal) && solve(replace(goals, index, List.of()), done);
    }
    for (Term<?> guess : guesses(hole.sort)) {
      int mark = unifier.mark();
      if (unifier.unify(hole, Cell.ground(guess)) && solve(goals, done)) {
        return true;
      }
      unifier.undo(mark);
    }
    return false;
  }

  private boolean expand(List<Goal> goals, int index, Judgment judgment, BooleanSupplier done) {
    Goal goal = goals.get(index);
    List<Rule> rules = new ArrayList<>(space.language.rules(judgment));
    rules.removeIf(rule -> !goal.admits(rule));
    for (Rule rule : order(goal, rules)) {
      int mark = unifier.mark();
      Map<Var<?>, Cell> cells = new HashMap<>();
      if (unifier.unify(Cell.all(rule.conclusion().arguments(), cells), goal.arguments())) {
        List<Goal> premises = new ArrayList<>();
        for (Atom atom : rule.premises()) {
          premises.add(
              new Goal(atom.relation(), Cell.all(atom.arguments(), cells), goal.depth() + 1, rule));
        }
        used.add(new Coverage.Use(goal.parent(), rule));
        if (solve(replace(goals, index, premises), done)) {
          return true;
        }
        used.remove(used.size() - 1);
      }
      unifier.undo(mark);
    }
    return false;
  }

  /** Guessing a literal is the last resort: it comes after every judgment. */
  private int select(List<Goal> goals) {
    int first = -1;
    for (int i = 0; i < goals.size(); i++) {
      Goal goal = goals.get(i);
      boolean judgment = goal.relation() instanceof Judgment;
      if (judgment ? isUrgent(goal) : awaited(goal) == null) {
        return i;
      }
      if (judgment && first < 0) {
        first = i;
      }
    }
    return Math.max(first, 0);
  }

  private static @Nullable Cell awaited(Goal goal) {
    boolean decided =
        goal.relation() == Comparison.EQUAL
            || (goal.relation() == Comparison.DIFFER
                && goal.arguments().get(0).current().equals(goal.arguments().get(1).current()));
    return decided ? null : goal.unknownInput();
  }

  private boolean evaluate(Goal goal) {
    List<Cell> cells = goal.arguments();
    if (goal.relation() instanceof Primitive primitive) {
      List<Term<?>> inputs = new ArrayList<>();
      for (Cell input : cells.subList(0, cells.size() - 1)) {
        inputs.add(Objects.requireNonNull(input.current().ground));
      }
      Literal<?> result = primitive.apply(inputs);
      // Repeated squaring outgrows any memory within a few dozen steps.
      if (result.value() instanceof BigInteger number && number.bitLength() > INTEGER_BITS) {
        throw new Undecided();
      }
      return unifier.unify(cells.get(cells.size() - 1), Cell.ground(result));
    }
    return unifier.unify(cells.get(0), cells.get(1)) == (goal.relation() == Comparison.EQUAL);
  }

  private static List<Goal> replace(List<Goal> goals, int index, List<Goal> premises) {
    List<Goal> replaced = new ArrayList<>(goals.size() + premises.size());
    replaced.addAll(goals.subList(0, index));
    replaced.addAll(premises);
    replaced.addAll(goals.subList(index + 1, goals.size()));
    return replaced;
  }
}
