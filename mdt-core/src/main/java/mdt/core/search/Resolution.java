package mdt.core.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Comparison;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.derive.FeatureFault;
import mdt.core.term.scope.Substitution;
import mdt.core.term.scope.VariableKind;
import org.jspecify.annotations.Nullable;

/**
 * A backtracking search for derivations, which can pause. Unlike the rules engine it ignores modes,
 * so it can run a judgment backwards: from a type to a term of that type. Subclasses make the
 * choices.
 */
abstract class Resolution {
  private static final int INTEGER_BITS = 4096;

  private record Goals(Goal first, @Nullable Goals rest) {}

  /** The moves not yet tried on a goal or a hole, and the state to try them in. */
  private final class Choice {
    final @Nullable Goal goal;
    final Cell[] target;
    final List<Move> moves;
    final @Nullable Goals rest;
    final int trail = unifier.mark();
    final int sizeBefore = size;
    final Unifier.@Nullable Cells unfilledBefore = unfilled;
    int tried;

    Choice(@Nullable Goal goal, Cell[] target, List<Move> moves, @Nullable Goals rest) {
      this.goal = goal;
      this.target = target;
      this.moves = moves;
      this.rest = rest;
    }
  }

  final Space space;
  final @Nullable Aim aim;
  private final Coverage coverage;
  private final Question question;
  private final Cell[] answer;
  private final Unifier unifier = new Unifier();
  private final List<Choice> choices = new ArrayList<>();
  private @Nullable Goals goals;
  private Unifier.@Nullable Cells unfilled;
  private boolean failed;
  private int size;
  private int fuel;

  /**
   * Starts on a question, some of whose variables may be given terms. The variables in those are
   * holes, numbered from 0.
   */
  Resolution(Space space, Coverage coverage, Question question, Instance given) {
    this(space, coverage, question, given, null);
  }

  /** Does so with a rule to use for the first hypothesis. */
  Resolution(Space space, Coverage coverage, Question question, Instance given, @Nullable Aim aim) {
    this.space = space;
    this.coverage = coverage;
    this.question = question;
    this.aim = aim;
    Move move = question.move();
    Cell[] slots = new Cell[move.slots()];
    for (int i = 0; i < question.variables().size(); i++) {
      Term<?> term = given.get(question.variables().get(i));
      if (!(term instanceof Var)) {
        slots[i] = Cell.open(term);
      }
    }
    answer = Cell.all(move.head(), slots);
    unfilled = Unifier.Cells.of(answer, unused -> List.of(), null);
    goals = premises(move, slots, 0, aim == null ? -1 : 0, null);
    size = move.growth();
  }

  /** Tells whether to take up this judgment before those to its left. */
  abstract boolean isUrgent(Goal goal);

  /** Tells whether to leave this judgment until there is no other. */
  boolean canWait(Goal goal) {
    return false;
  }

  /** Returns the literals to try for a hole on which a primitive or an inequality waits. */
  abstract List<Move> guesses(Sort<?> sort);

  /** Returns what to try for a hole that nothing constrains, under some binders. */
  abstract List<Move> fillers(Sort<?> sort, List<VariableKind> binders);

  /** Notes that a hole is being filled though a call still waits for it. */
  void fillsForACall() {}

  /** Returns the moves to try on a judgment. */
  List<Move> moves(Goal goal) {
    List<Move> moves = goal.moves();
    if (goal.parent != Move.NO_RULE && space.isStructural(goal.parent)) {
      moves.removeIf(move -> space.isIdle(move, goal.parent));
    }
    return moves;
  }

  /** Returns the index of the move to try next, among those from an index on. */
  int pick(Goal goal, List<Move> moves, int from) {
    return from;
  }

  /**
   * Tells whether to go on with an instance that has at least this size or, if whole, just this.
   */
  boolean allows(int size, boolean whole) {
    return true;
  }

  /** Allows so many more goals to be taken up, and so many cells to be visited for them. */
  final void refuel(int goals, int cells) {
    fuel = goals;
    unifier.allow(cells);
  }

  final int fuel() {
    return fuel;
  }

  /** Tells whether every instance has been given. */
  final boolean isExhausted() {
    return failed && choices.isEmpty();
  }

  /**
   * Returns the next instance, unless there is none or the fuel runs out first.
   *
   * @throws Undecided if a term grows too large or a primitive throws, after which the search can
   *     go on past it
   */
  final Optional<Instance> next() {
    while (fuel > 0 && (!failed || backtrack())) {
      fuel--;
      // A new choice is entered as an old one is: by backtracking into it.
      failed = true;
      Goal goal = goals == null ? null : select(goals);
      if (goals != null && goal != null) {
        takeUp(goal, goals);
        continue;
      }
      if (goals != null) {
        fillsForACall();
      }
      unfilled = unifier.fromFirstHole(unfilled, space.terms);
      if (unfilled != null) {
        fill(unfilled.first().current(), unfilled.binders());
      } else if (goals != null) {
        fill(Objects.requireNonNull(goals.first().unknownSubject()), List.of());
      } else if (allows(size, /* whole= */ true)) {
        return Optional.of(read());
      }
    }
    return Optional.empty();
  }

  /** Returns the term in a cell, unless it has a hole. */
  final @Nullable Term<?> whole(Cell cell) {
    Cell[] one = {cell};
    return unifier.fromFirstHole(Unifier.Cells.of(one, unused -> List.of(), null), space.terms)
            == null
        ? unifier.read(one)[0]
        : null;
  }

  private void fill(Cell hole, List<VariableKind> binders) {
    choices.add(new Choice(null, new Cell[] {hole}, fillers(hole.sort, binders), goals));
  }

  /** A call on whole terms is carried out at once. Any other goes by its equations. */
  private void call(Goal goal, Calls.Callee callee, @Nullable Goals rest) {
    Cell[] arguments = Arrays.copyOf(goal.arguments, goal.arguments.length - 1);
    if (space.scopes.operation(callee.function()) != null
        && unifier.fromFirstHole(
                Unifier.Cells.of(arguments, unused -> List.of(), null), space.terms)
            == null) {
      goals = rest;
      failed =
          !unifier.unify(
              goal.arguments[arguments.length],
              Cell.ground(
                  Substitution.evaluate(
                      space.scopes, callee.function().apply(unifier.read(arguments)))));
    } else {
      choices.add(new Choice(goal, goal.arguments, goal.moves(), rest));
    }
  }

  private void takeUp(Goal goal, Goals pending) {
    if (goal.callee != null) {
      call(goal, goal.callee, without(pending, goal));
      return;
    }
    if (goal.relation instanceof Judgment) {
      choices.add(new Choice(goal, goal.arguments, moves(goal), without(pending, goal)));
      return;
    }
    Cell hole = goal.awaited();
    if (hole == null) {
      goals = without(pending, goal);
      failed = !evaluate(goal);
    } else {
      choices.add(new Choice(null, new Cell[] {hole}, guesses(hole.sort), pending));
    }
  }

  private boolean backtrack() {
    while (!choices.isEmpty()) {
      Choice choice = choices.get(choices.size() - 1);
      if (choice.tried == choice.moves.size()) {
        choices.remove(choices.size() - 1);
      } else if (tryNext(choice)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryNext(Choice choice) {
    Goal goal = choice.goal;
    if (goal != null && choice.moves.size() - choice.tried > 1) {
      Collections.swap(choice.moves, choice.tried, pick(goal, choice.moves, choice.tried));
    }
    Move move = choice.moves.get(choice.tried++);
    size = choice.sizeBefore + move.growth();
    if (!allows(size, /* whole= */ false)) {
      return false;
    }
    unifier.undo(choice.trail);
    unfilled = choice.unfilledBefore;
    Cell[] slots = new Cell[move.slots()];
    for (int i = 0; i < choice.target.length; i++) {
      if (!unifier.unify(move.head().get(i), choice.target[i], slots)) {
        return false;
      }
    }
    goals =
        premises(
            move,
            slots,
            goal == null ? 0 : goal.depth + 1,
            aim != null && goal != null && goal.isAimed ? aim.onward(move) : -1,
            choice.rest);
    return true;
  }

  private static @Nullable Goals premises(
      Move move, Cell[] slots, int depth, int aimed, @Nullable Goals rest) {
    Goals all = rest;
    for (int i = move.premises().size() - 1; i >= 0; i--) {
      all = new Goals(new Goal(move.premises().get(i), slots, depth, move.rule(), i == aimed), all);
    }
    return all;
  }

  /**
   * Guessing a literal is the last resort: it comes after every judgment. A call of which nothing
   * is known waits until its holes are filled.
   */
  private @Nullable Goal select(Goals pending) {
    for (Goals next = aim == null ? null : pending; next != null; next = next.rest()) {
      if (next.first().isAimed) {
        return next.first();
      }
    }
    Goal backwards = null;
    for (Goals next = space.scopes.isEmpty() ? null : pending; next != null; next = next.rest()) {
      Goal goal = next.first();
      if (goal.callee != null) {
        boolean given = !goal.arguments[goal.arguments.length - 1].current().isHole();
        if (goal.unknownSubject() == null || (given && goal.callee.injective())) {
          return goal;
        }
        backwards = given && backwards == null ? goal : backwards;
      }
    }
    Goal first = backwards;
    Goal guess = null;
    Goal last = null;
    for (Goals next = pending; next != null; next = next.rest()) {
      Goal goal = next.first();
      if (goal.callee != null) {
        continue;
      }
      if (canWait(goal)) {
        last = last == null ? goal : last;
        continue;
      }
      boolean judgment = goal.relation instanceof Judgment;
      if (judgment ? isUrgent(goal) : goal.awaited() == null) {
        return goal;
      }
      first = judgment && first == null ? goal : first;
      guess = guess == null ? goal : guess;
    }
    return first != null ? first : last != null ? last : guess;
  }

  private static @Nullable Goals without(Goals pending, Goal goal) {
    return pending.first().equals(goal)
        ? pending.rest()
        : new Goals(pending.first(), without(Objects.requireNonNull(pending.rest()), goal));
  }

  private boolean evaluate(Goal goal) {
    Cell[] cells = goal.arguments;
    if (!(goal.relation instanceof Primitive primitive)) {
      return unifier.unify(cells[0], cells[1]) == (goal.relation == Comparison.EQUAL);
    }
    List<Term<?>> operands = List.of(unifier.read(Arrays.copyOf(cells, cells.length - 1)));
    Literal<?> result;
    Rule rule = goal.parent == Move.NO_RULE ? null : space.language.rules().get(goal.parent);
    try {
      result = FeatureFault.call(primitive, operands, rule, space.language);
    } catch (LimitExceeded hugeInteger) {
      throw new Undecided();
    } catch (FeatureFault fault) {
      Thrown thrown = new Thrown(String.valueOf(fault.getMessage()), Optional.ofNullable(rule));
      coverage.add(thrown);
      throw new Undecided(thrown);
    }
    // Repeated squaring outgrows any memory within a few dozen steps.
    if (result.value() instanceof BigInteger number && number.bitLength() > INTEGER_BITS) {
      throw new Undecided();
    }
    coverage.add(primitive, operands, result);
    return unifier.unify(cells[cells.length - 1], Cell.ground(result));
  }

  private Instance read() {
    List<Rule> rules = new ArrayList<>();
    for (Choice choice : choices) {
      int rule = choice.moves.get(choice.tried - 1).rule();
      if (choice.goal != null && rule != Move.NO_RULE) {
        coverage.add(choice.goal.parent, rule);
        rules.add(space.language.rules().get(rule));
      }
    }
    return new Instance(question.variables(), Arrays.asList(unifier.read(answer)), rules);
  }
}
