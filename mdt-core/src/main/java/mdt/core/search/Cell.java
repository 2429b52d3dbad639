package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/** A term under construction, whose holes are filled and emptied in place. */
final class Cell {
  final Sort<?> sort;
  final @Nullable Constructor<?> constructor;
  final @Nullable Term<?> ground;
  @Nullable Cell filling;
  private @Nullable List<Cell> arguments;

  private Cell(Sort<?> sort, @Nullable Constructor<?> constructor, @Nullable Term<?> ground) {
    this.sort = sort;
    this.constructor = constructor;
    this.ground = ground;
  }

  static Cell ground(Term<?> term) {
    return new Cell(term.sort(), term instanceof Node<?> node ? node.constructor() : null, term);
  }

  /** Copies a pattern, adding a hole for each variable that has no cell yet. */
  static Cell of(Term<?> pattern, Map<Var<?>, Cell> cells) {
    if (pattern instanceof Var<?> variable) {
      return cells.computeIfAbsent(variable, unused -> new Cell(variable.sort(), null, null));
    }
    if (pattern instanceof Node<?> node && !node.isGround()) {
      Cell cell = new Cell(node.sort(), node.constructor(), null);
      cell.arguments = all(node.arguments(), cells);
      return cell;
    }
    return ground(pattern);
  }

  static List<Cell> all(List<Term<?>> patterns, Map<Var<?>, Cell> cells) {
    List<Cell> all = new ArrayList<>(patterns.size());
    for (Term<?> pattern : patterns) {
      all.add(of(pattern, cells));
    }
    return all;
  }

  /** Follows filled holes. */
  Cell current() {
    Cell cell = this;
    while (cell.filling != null) {
      cell = cell.filling;
    }
    return cell;
  }

  boolean isHole() {
    return constructor == null && ground == null;
  }

  /** Unfolds a ground term one layer at a time, since its tree may be huge. */
  List<Cell> arguments() {
    if (arguments == null) {
      arguments = ground instanceof Node<?> node ? all(node.arguments(), Map.of()) : List.of();
    }
    return arguments;
  }

  /** Tells, without filling a hole, whether no constructor or literal rules the pattern out. */
  boolean admits(Term<?> pattern) {
    Cell cell = current();
    if (pattern instanceof Var<?> || cell.isHole()) {
      return true;
    }
    if (!(pattern instanceof Node<?> node)) {
      return pattern.equals(cell.ground);
    }
    if (!node.constructor().equals(cell.constructor)) {
      return false;
    }
    for (int i = 0; i < node.arity(); i++) {
      if (!cell.arguments().get(i).admits(node.argument(i))) {
        return false;
      }
    }
    return true;
  }
}
