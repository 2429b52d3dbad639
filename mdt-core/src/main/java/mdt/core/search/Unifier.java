package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Unifies cells and undoes it, within a bound on work that sharing cannot get around. */
final class Unifier {
  private static final int WORK = 400_000;

  private final List<Cell> trail = new ArrayList<>();
  private int work;

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      trail.remove(trail.size() - 1).filling = null;
    }
  }

  boolean unify(List<Cell> left, List<Cell> right) {
    for (int i = 0; i < left.size(); i++) {
      if (!unify(left.get(i), right.get(i))) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // A hole is known by its identity.
  boolean unify(Cell left, Cell right) {
    charge();
    Cell a = left.current();
    Cell b = right.current();
    if (a == b) {
      return true;
    }
    if (a.isHole() || b.isHole()) {
      return a.isHole() ? fill(a, b) : fill(b, a);
    }
    if (a.ground != null && b.ground != null) {
      return a.ground.equals(b.ground);
    }
    return Objects.equals(a.constructor, b.constructor) && unify(a.arguments(), b.arguments());
  }

  /** Reads a cell as a term, filling each hole that is left. Null if one cannot be filled. */
  @Nullable Term<?> read(Cell start, Function<Sort<?>, Optional<Term<?>>> filler) {
    charge();
    Cell cell = start.current();
    if (cell.ground != null) {
      return cell.ground;
    }
    if (cell.constructor == null) {
      Optional<Term<?>> term = filler.apply(cell.sort);
      term.ifPresent(chosen -> fill(cell, Cell.ground(chosen)));
      return term.orElse(null);
    }
    List<Term<?>> arguments = new ArrayList<>();
    for (Cell argument : cell.arguments()) {
      Term<?> term = read(argument, filler);
      if (term == null) {
        return null;
      }
      arguments.add(term);
    }
    return cell.constructor.apply(arguments);
  }

  private boolean fill(Cell hole, Cell filling) {
    if (occurs(hole, filling)) {
      return false;
    }
    hole.filling = filling;
    trail.add(hole);
    return true;
  }

  private boolean occurs(Cell hole, Cell within) {
    charge();
    Cell cell = within.current();
    if (cell.ground != null) {
      return false;
    }
    for (Cell argument : cell.arguments()) {
      if (occurs(hole, argument)) {
        return true;
      }
    }
    return cell.equals(hole);
  }

  private void charge() {
    if (++work > WORK) {
      throw new Undecided();
    }
  }
}
