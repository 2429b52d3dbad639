package mdt.core.search;

import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/** A term under construction, whose holes are filled and emptied in place. */
final class Cell {
  private static final Cell[] NONE = {};

  final Sort<?> sort;
  final @Nullable Constructor<?> constructor;
  final @Nullable Term<?> ground;
  @Nullable Cell filling;
  private Cell @Nullable [] arguments;

  private Cell(Sort<?> sort, @Nullable Constructor<?> constructor, @Nullable Term<?> ground) {
    this.sort = sort;
    this.constructor = constructor;
    this.ground = ground;
  }

  static Cell ground(Term<?> term) {
    return new Cell(term.sort(), term instanceof Node<?> node ? node.constructor() : null, term);
  }

  /** Copies a pattern of a {@link Move}, adding a hole for each variable whose slot is empty. */
  static Cell of(Term<?> pattern, Cell[] slots) {
    if (pattern instanceof Var<?> variable) {
      if (slots[variable.serial()] == null) {
        slots[variable.serial()] = new Cell(variable.sort(), null, null);
      }
      return slots[variable.serial()];
    }
    if (pattern instanceof Node<?> node && !node.isGround()) {
      Cell cell = new Cell(node.sort(), node.constructor(), null);
      cell.arguments = parts(node, slots);
      return cell;
    }
    return ground(pattern);
  }

  /** Copies a term whose variables are numbered from 0. */
  static Cell open(Term<?> term) {
    return term.isGround() ? ground(term) : of(term, new Cell[(int) Terms.size(term)]);
  }

  static Cell[] all(List<Term<?>> patterns, Cell[] slots) {
    Cell[] all = new Cell[patterns.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = of(patterns.get(i), slots);
    }
    return all;
  }

  private static Cell[] parts(Node<?> node, Cell[] slots) {
    Cell[] parts = new Cell[node.arity()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = of(node.argument(i), slots);
    }
    return parts;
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
  Cell[] arguments() {
    if (arguments == null) {
      arguments = ground instanceof Node<?> node ? parts(node, NONE) : NONE;
    }
    return arguments;
  }

  /** Tells, without filling a hole, whether no constructor or literal rules the pattern out. */
  boolean admits(Term<?> pattern) {
    if (pattern instanceof Var<?>) {
      return true;
    }
    Cell cell = current();
    if (cell.isHole()) {
      return true;
    }
    if (!(pattern instanceof Node<?> node)) {
      return pattern.equals(cell.ground);
    }
    if (!node.constructor().equals(cell.constructor)) {
      return false;
    }
    for (int i = 0; i < node.arity(); i++) {
      if (!cell.arguments()[i].admits(node.argument(i))) {
        return false;
      }
    }
    return true;
  }
}
