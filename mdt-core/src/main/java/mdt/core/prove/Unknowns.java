package mdt.core.prove;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/**
 * The variables that search may choose, which have negative serials, and the choices made so far.
 */
final class Unknowns {
  private final Map<Var<?>, Term<?>> chosen = new HashMap<>();
  private final Deque<Var<?>> trail = new ArrayDeque<>();
  private int serial;

  /** The fixed variable that a constructor met in the last unification that failed, if any. */
  @Nullable Var<?> obstacle;

  static boolean isUnknown(Term<?> term) {
    return term instanceof Var<?> variable && variable.serial() < 0;
  }

  static boolean occurIn(Formula formula) {
    List<Var<?>> variables = new ArrayList<>();
    formula.forEachVariable(variables::add);
    return variables.stream().anyMatch(Unknowns::isUnknown);
  }

  /** Returns a substitution that makes new unknowns of a statement's variables. */
  Function<Var<?>, Term<?>> fresh() {
    int own = --serial;
    return variable -> variable.serial() == 0 ? variable.withSerial(own) : variable;
  }

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      chosen.remove(trail.pop());
    }
  }

  Term<?> valueOf(Var<?> variable) {
    Term<?> value = variable.serial() < 0 ? chosen.get(variable) : null;
    return value == null ? variable : value.substitute(this::valueOf);
  }

  boolean unify(Atom left, Atom right) {
    obstacle = null;
    boolean same = left.relation().equals(right.relation());
    for (int i = 0; same && i < left.arguments().size(); i++) {
      same = unify(left.argument(i), right.argument(i));
    }
    return same;
  }

  boolean unify(Term<?> left, Term<?> right) {
    Term<?> a = left instanceof Var<?> variable ? valueOf(variable) : left;
    Term<?> b = right instanceof Var<?> variable ? valueOf(variable) : right;
    if (a instanceof Node<?> m && b instanceof Node<?> n) {
      boolean same = m.constructor().equals(n.constructor());
      for (int i = 0; same && i < m.arity(); i++) {
        same = unify(m.argument(i), n.argument(i));
      }
      return same;
    }
    if (a.equals(b)) {
      return true;
    }
    if (isUnknown(a) || isUnknown(b)) {
      return isUnknown(b) ? choose((Var<?>) b, a) : choose((Var<?>) a, b);
    }
    if ((a instanceof Var) != (b instanceof Var)) {
      obstacle = (Var<?>) (a instanceof Var ? a : b);
    }
    return false;
  }

  private boolean choose(Var<?> unknown, Term<?> value) {
    List<Var<?>> inside = new ArrayList<>();
    value.substitute(this::valueOf).forEachVariable(inside::add);
    if (!unknown.sort().equals(value.sort()) || inside.contains(unknown)) {
      return false;
    }
    chosen.put(unknown, value);
    trail.push(unknown);
    return true;
  }
}
