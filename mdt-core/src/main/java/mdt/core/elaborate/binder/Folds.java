package mdt.core.elaborate.binder;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/**
 * Defines shifting and substitution for one kind of variable, by an equation for each constructor.
 */
final class Folds {
  final VariableKind kind;
  private final Scopes scopes;
  final Collection<Constructor<?>> constructors;

  final Var<?> c;
  final Var<?> k;
  final Var<?> n;
  final Var<?> s;
  final Term<?> zero;

  Folds(Scopes scopes, VariableKind kind, Collection<Constructor<?>> constructors) {
    this.scopes = scopes;
    this.kind = kind;
    this.constructors = constructors;
    Sort<?> index = kind.index;

    c = index.variable("c");
    k = index.variable("k");
    n = index.variable("n");
    s = kind.sort().variable("s");
    zero = kind.zero.of();
  }

  Term<?> next(Term<?> index) {
    return kind.next.apply(index);
  }

  Term<?> bound(Term<?> index) {
    return kind.bound.apply(index);
  }

  Term<?> plus(Term<?> first, Term<?> second) {
    return kind.plus.apply(first, second);
  }

  /** Shifts a term, or an index. */
  Term<?> shift(Term<?> cutoff, Term<?> term) {
    return term.sort().equals(kind.index) ? kind.up.apply(cutoff, term) : kind.shift(cutoff, term);
  }

  /** Substitutes in a term, or in the variable of an index. */
  Term<?> subst(Term<?> at, Term<?> replacement, Term<?> term) {
    return term.sort().equals(kind.index)
        ? kind.pick.apply(at, replacement, term)
        : kind.subst(at, replacement, term);
  }

  /**
   * Returns the groups of functions that are recursive together, with the first using none of the
   * others.
   */
  List<List<Atom>> shifts() {
    return List.of(
        List.of(equation(plus(zero, n), n), equation(plus(next(k), n), next(plus(k, n)))),
        List.of(
            equation(shift(zero, n), next(n)),
            equation(shift(next(c), zero), zero),
            equation(shift(next(c), next(n)), next(shift(c, n)))),
        fold(/* shifts= */ true));
  }

  /** Returns the same for substitution, which uses the shifts of every kind. */
  List<List<Atom>> substitutions() {
    return List.of(
        List.of(
            equation(subst(zero, s, zero), s),
            equation(subst(zero, s, next(n)), bound(n)),
            equation(subst(next(c), s, zero), bound(zero)),
            equation(subst(next(c), s, next(n)), shift(zero, subst(c, s, n)))),
        fold(/* shifts= */ false));
  }

  private List<Atom> fold(boolean shifts) {
    List<Atom> equations = new ArrayList<>();
    for (Constructor<?> constructor : constructors) {
      if (kind.occursIn(constructor.sort())) {
        List<Term<?>> parts = new ArrayList<>();
        List<Term<?>> results = new ArrayList<>();
        for (Sort<?> sort : constructor.parameters()) {
          int i = parts.size();
          parts.add(sort.variable(sort.name() + (i + 1)));
          Term<?> cutoff = kind.above(c, scopes.depth(constructor, i, kind));
          results.add(
              shifts
                  ? kind.shift(cutoff, parts.get(i))
                  : kind.subst(cutoff, replacementIn(constructor, i), parts.get(i)));
        }
        Term<?> whole = scopes.unnamed(constructor, parts);
        boolean variable = constructor.equals(kind.bound);
        equations.add(
            shifts
                ? equation(
                    shift(c, whole),
                    variable ? bound(shift(c, parts.get(0))) : scopes.unnamed(constructor, results))
                : equation(
                    subst(c, s, whole),
                    variable ? subst(c, s, parts.get(0)) : scopes.unnamed(constructor, results)));
      }
    }
    return equations;
  }

  /** The cutoff counts the binders of its own kind. Under another's, the replacement is shifted. */
  private Term<?> replacementIn(Constructor<?> constructor, int argument) {
    Term<?> replacement = s;
    for (VariableKind other : scopes.kinds()) {
      for (int i = other.equals(kind) ? 0 : scopes.depth(constructor, argument, other);
          i > 0;
          i--) {
        replacement = other.shift(other.zero.of(), replacement);
      }
    }
    return replacement;
  }

  static Atom equation(Term<?> left, Term<?> right) {
    return new Atom(Comparison.EQUAL, List.of(left, right));
  }
}
