package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** An atom still to be derived, this deep in the derivation and directly under that rule. */
final class Goal {
  final Relation relation;
  final Cell[] arguments;
  final int depth;
  final int parent;
  final Calls.@Nullable Callee callee;

  /** Whether its derivation is to use the rule that the try aims at. */
  final boolean isAimed;

  private final List<Move> moves;

  Goal(Move.Premise premise, Cell[] slots, int depth, int parent, boolean isAimed) {
    this.isAimed = isAimed;
    this.relation = premise.relation();
    this.arguments = Cell.all(premise.arguments(), slots);
    this.moves = premise.moves();
    this.callee = premise.callee();
    this.depth = depth;
    this.parent = parent;
  }

  /** Returns the first input that is still a hole, if any. */
  @Nullable Cell unknownInput() {
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].current().isHole() && relation.isInput(i)) {
        return arguments[i].current();
      }
    }
    return null;
  }

  /** For a call, returns the hole that keeps it from unfolding, if any. */
  @Nullable Cell unknownSubject() {
    Cell subject = arguments[Objects.requireNonNull(callee).recursion()].current();
    return subject.isHole() ? subject : null;
  }

  /** For a primitive or a comparison, returns the hole that keeps it from being decided, if any. */
  @Nullable Cell awaited() {
    boolean decided =
        relation == Comparison.EQUAL
            || (relation == Comparison.DIFFER
                && arguments[0].current().equals(arguments[1].current()));
    return decided ? null : unknownInput();
  }

  /** Returns a new list of the moves that may fit. */
  List<Move> moves() {
    List<Move> fitting = new ArrayList<>();
    for (Move move : moves) {
      if (admits(move)) {
        fitting.add(move);
      }
    }
    return fitting;
  }

  /** Returns a move that fills the inputs that are holes from an atom, and asks the goal again. */
  Move borrowing(Atom model) {
    List<Term<?>> pattern = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      boolean open = relation.isInput(i) && arguments[i].current().isHole();
      pattern.add(open ? model.argument(i) : arguments[i].sort.variable("kept").withSerial(i));
    }
    return new Move(
        Move.NO_RULE,
        pattern,
        List.of(new Move.Premise(relation, pattern, moves, callee)),
        pattern.size(),
        0);
  }

  boolean leavesNoChoice() {
    int choices = 0;
    for (int i = 0; i < moves.size() && choices < 2; i++) {
      choices += admits(moves.get(i)) ? 1 : 0;
    }
    return choices < 2;
  }

  private boolean admits(Move move) {
    for (int position : move.patterns()) {
      if (!arguments[position].admits(move.head().get(position))) {
        return false;
      }
    }
    return true;
  }
}
