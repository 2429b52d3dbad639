package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.VariableKind;
import org.jspecify.annotations.Nullable;

/** Unifies cells and undoes it, within a bound on work that sharing cannot get around. */
final class Unifier {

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

  void allow(int moreWork) {
    work = moreWork;
  }

  /** Unifies a pattern of a {@link Move} with a cell, copying only what goes into a hole. */
  boolean unify(Term<?> pattern, Cell target, Cell[] slots) {
    if (pattern instanceof Var<?> variable && slots[variable.serial()] == null) {
      slots[variable.serial()] = target;
      return true;
    }
    Cell cell = target.current();
    if (!(pattern instanceof Node<?> node) || cell.isHole()) {
      return unify(Cell.of(pattern, slots), cell);
    }
    boolean unified = node.constructor().equals(cell.constructor);
    for (int i = 0; unified && i < node.arity(); i++) {
      unified = unify(node.argument(i), cell.arguments()[i], slots);
    }
    return unified;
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
      // The left is the newer; filling that one keeps chains of holes short.
      return a.isHole() ? fill(a, b) : fill(b, a);
    }
    if (a.ground != null && b.ground != null) {
      return a.ground.equals(b.ground);
    }
    boolean unified = Objects.equals(a.constructor, b.constructor);
    for (int i = 0; unified && i < a.arguments().length; i++) {
      unified = unify(a.arguments()[i], b.arguments()[i]);
    }
    return unified;
  }

  /**
   * Cells still to be searched for holes.
   *
   * @param binders the kinds of the binders around the first
   */
  record Cells(Cell first, List<VariableKind> binders, @Nullable Cells rest) {
    static @Nullable Cells of(
        Cell[] cells, IntFunction<List<VariableKind>> binders, @Nullable Cells rest) {
      Cells all = rest;
      for (int i = cells.length - 1; i >= 0; i--) {
        all = new Cells(cells[i], binders.apply(i), all);
      }
      return all;
    }
  }

  /** Opens the cells until a hole comes first, or none is left. */
  @Nullable Cells fromFirstHole(@Nullable Cells cells, Terms terms) {
    Cells left = cells;
    while (left != null && !left.first().current().isHole()) {
      charge();
      Cell cell = left.first().current();
      left =
          cell.ground == null
              ? Cells.of(
                  cell.arguments(),
                  terms.within(Objects.requireNonNull(cell.constructor), left.binders()),
                  left.rest())
              : left.rest();
    }
    return left;
  }

  /** Reads cells that have no hole left. */
  Term<?>[] read(Cell[] cells) {
    Term<?>[] terms = new Term<?>[cells.length];
    for (int i = 0; i < terms.length; i++) {
      Cell cell = cells[i].current();
      terms[i] =
          cell.ground != null
              ? cell.ground
              : Objects.requireNonNull(cell.constructor).apply(read(cell.arguments()));
    }
    return terms;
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
    if (--work < 0) {
      throw new Undecided();
    }
  }
}
