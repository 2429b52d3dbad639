package mdt.core.elaborate.binder;

import static mdt.core.rule.Connectives.equation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/**
 * Defines shifting and substitution for one kind of variable, by an equation for each constructor.
 * For example, {@code ↑[c](fun x => e) = fun x => ↑[c+1]e}. It also builds the terms with which
 * lemmas speak of these functions.
 */
final class ShiftAndSubstitution {
  final VariableKind kind;
  private final Scopes scopes;
  final Collection<Constructor<?>> constructors;

  // Metavariables for lemmas: the cutoffs c and k, an index n, and a replacement s.
  final Var<?> c;
  final Var<?> k;
  final Var<?> n;
  final Var<?> s;
  final Term<?> zero;

  ShiftAndSubstitution(Scopes scopes, VariableKind kind, Collection<Constructor<?>> constructors) {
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
   * Returns the equations for adding indices, for shifting an index, and for shifting terms. Each
   * group is mutually recursive, and uses no later group.
   */
  List<List<Atom>> shifts() {
    return List.of(
        List.of(equation(plus(zero, n), n), equation(plus(next(k), n), next(plus(k, n)))),
        List.of(
            equation(shift(zero, n), next(n)),
            equation(shift(next(c), zero), zero),
            equation(shift(next(c), next(n)), next(shift(c, n)))),
        equationsOnTerms(/* shifts= */ true));
  }

  /** Returns the groups of equations for substitution, which uses the shifts of every kind. */
  List<List<Atom>> substitutions() {
    return List.of(
        List.of(
            equation(subst(zero, s, zero), s),
            equation(subst(zero, s, next(n)), bound(n)),
            equation(subst(next(c), s, zero), bound(zero)),
            equation(subst(next(c), s, next(n)), shift(zero, subst(c, s, n)))),
        equationsOnTerms(/* shifts= */ false));
  }

  private List<Atom> equationsOnTerms(boolean shifts) {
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
        Term<?> result =
            !variable
                ? scopes.unnamed(constructor, results)
                : shifts ? bound(shift(c, parts.get(0))) : subst(c, s, parts.get(0));
        equations.add(equation(shifts ? shift(c, whole) : subst(c, s, whole), result));
      }
    }
    return equations;
  }

  /**
   * Returns the replacement as it is needed inside an argument. Under a binder of the same kind the
   * cutoff grows instead, so only binders of the other kind shift the replacement.
   */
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
}
