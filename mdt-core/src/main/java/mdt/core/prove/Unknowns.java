package mdt.core.prove;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/**
 * The variables that search may choose, which have negative serials, and the choices made so far.
 */
final class Unknowns {
  /** Two terms that must be equal, though a call among them waits on an unknown. */
  private record Postponed(Term<?> left, Term<?> right) {}

  private final Map<Var<?>, Term<?>> chosen = new HashMap<>();

  /** The unknowns that were chosen and the equations that were postponed, the oldest first. */
  private final List<Object> trail = new ArrayList<>();

  private final UnaryOperator<Term<?>> normal;
  private int serial;
  private int lastPostponed = -1;

  /** The fixed variable that a constructor met in the last unification that failed, if any. */
  @Nullable Var<?> obstacle;

  /** Takes what gives the normal form of a term with calls. */
  Unknowns(UnaryOperator<Term<?>> normal) {
    this.normal = normal;
  }

  static boolean isUnknown(Term<?> term) {
    return term instanceof Var<?> variable && variable.serial() < 0;
  }

  static boolean occurIn(Formula formula) {
    List<Var<?>> variables = new ArrayList<>();
    formula.forEachVariable(variables::add);
    return variables.stream().anyMatch(Unknowns::isUnknown);
  }

  private static boolean occurIn(Term<?> term) {
    return occurIn(new Atom(Comparison.EQUAL, List.of(term, term)));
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
      if (trail.remove(trail.size() - 1) instanceof Var<?> unknown) {
        chosen.remove(unknown);
      }
    }
  }

  Term<?> valueOf(Var<?> variable) {
    Term<?> value = variable.serial() < 0 ? chosen.get(variable) : null;
    return value == null ? variable : value.substitute(this::valueOf);
  }

  boolean unify(Atom left, Atom right) {
    int mark = mark();
    return begin(left, right) && settle(mark);
  }

  boolean unify(Term<?> left, Term<?> right) {
    int mark = mark();
    return begin(left, right) && settle(mark);
  }

  /** Unifies as far as calls allow. The caller must {@link #settle} the rest. */
  boolean begin(Atom left, Atom right) {
    obstacle = null;
    boolean same = left.relation().equals(right.relation());
    for (int i = 0; same && i < left.arguments().size(); i++) {
      same = begin(left.argument(i), right.argument(i));
    }
    return same;
  }

  private boolean begin(Term<?> left, Term<?> right) {
    Term<?> a = current(left);
    Term<?> b = current(right);
    if (ConstructorPatterns.isBuilt(a) && ConstructorPatterns.isBuilt(b)) {
      return beginParts(a, b);
    }
    if (a.equals(b)) {
      return true;
    }
    if (isUnknown(a) || isUnknown(b)) {
      return isUnknown(b) ? choose((Var<?>) b, a) : choose((Var<?>) a, b);
    }
    if (a.isCall() || b.isCall()) {
      if (!(a.isCall() && occurIn(a)) && !(b.isCall() && occurIn(b))) {
        return false;
      }
      lastPostponed = mark();
      return trail.add(new Postponed(a, b));
    }
    if ((a instanceof Var) != (b instanceof Var)) {
      obstacle = (Var<?>) (a instanceof Var ? a : b);
    }
    return false;
  }

  private Term<?> current(Term<?> term) {
    Term<?> value = term instanceof Var<?> variable ? valueOf(variable) : term;
    return value.isCall() ? normal.apply(value.substitute(this::valueOf)) : value;
  }

  private boolean beginParts(Term<?> a, Term<?> b) {
    boolean same = a instanceof Node<?> m && m.constructor().built(b);
    for (int i = 0; same && i < ((Node<?>) a).arity(); i++) {
      same = begin(((Node<?>) a).argument(i), ((Node<?>) b).argument(i));
    }
    return same;
  }

  private List<Postponed> postponed(int mark) {
    return lastPostponed < mark
        ? List.of()
        : trail.subList(mark, mark()).stream()
            .filter(Postponed.class::isInstance)
            .map(Postponed.class::cast)
            .toList();
  }

  /**
   * Guesses that two postponed calls of one function have the same arguments, and tells whether any
   * could. Those on one term are tried first, and then those of a sort.
   */
  boolean guess(int mark, @Nullable Sort<?> likeliest) {
    return guess(postponed(mark), likeliest);
  }

  private boolean guess(List<Postponed> open, @Nullable Sort<?> likeliest) {
    List<Postponed> alike = new ArrayList<>(open);
    alike.removeIf(
        one -> !(one.left() instanceof Node<?> call && call.constructor().built(one.right())));
    alike.sort(
        Comparator.comparingInt(
            one ->
                last(one.left()).equals(last(one.right()))
                    ? 0
                    : one.left().sort().equals(likeliest) ? 1 : 2));
    for (Postponed one : alike) {
      int before = mark();
      if (beginParts(one.left(), one.right())) {
        return true;
      }
      undo(before);
    }
    return false;
  }

  private static Term<?> last(Term<?> call) {
    return Iterables.getLast(((Node<?>) call).arguments());
  }

  /** Solves the equations that were postponed since a mark. */
  boolean settle(int mark) {
    for (List<Postponed> open = postponed(mark); !open.isEmpty(); ) {
      int before = mark();
      int known = chosen.size();
      for (Postponed one : open) {
        if (!begin(one.left(), one.right())) {
          return false;
        }
      }
      open = postponed(before);
      if (!open.isEmpty()
          && chosen.size() == known
          && !(guess(open, null) && chosen.size() > known)) {
        return false;
      }
    }
    return true;
  }

  private boolean choose(Var<?> unknown, Term<?> value) {
    List<Var<?>> inside = new ArrayList<>();
    value.substitute(this::valueOf).forEachVariable(inside::add);
    if (!unknown.sort().equals(value.sort()) || inside.contains(unknown)) {
      return false;
    }
    chosen.put(unknown, value);
    trail.add(unknown);
    return true;
  }

  /** Tells whether an instance of some part of a formula could be an atom. */
  boolean mayGive(Formula formula, Atom atom) {
    for (Atom part : formula.atoms()) {
      int mark = mark();
      boolean fits =
          part.relation().equals(atom.relation()) && unify(atom, part.substitute(fresh()));
      undo(mark);
      if (fits) {
        return true;
      }
    }
    return false;
  }
}
