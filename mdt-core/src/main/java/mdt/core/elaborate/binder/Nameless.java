package mdt.core.elaborate.binder;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/**
 * Writes one rule or clause with indices for its bound variables, and shifts each letter from its
 * home to where it occurs.
 */
final class Nameless {
  private static final int MOST_ORDERS_TRIED = 1_000;

  private final MetavariableScopes homes;
  private final Scopes scopes;
  private final FreeVariables free;
  private int ordersTried;
  private int next;

  /** Takes the atoms in the order in which they will be asked for. */
  Nameless(Scopes scopes, List<Atom> atoms, FreeVariables free) {
    this.free = free;
    this.scopes = scopes;
    this.homes = new MetavariableScopes(scopes, atoms.stream().map(free::ofVariables).toList());
  }

  Atom atom(Atom written) {
    Atom atom = free.ofVariables(written);
    List<Term<?>> scope = MetavariableScopes.inside(homes.ambient(next++), homes.entries(atom));
    return new Atom(
        atom.relation(),
        atom.arguments().stream().<Term<?>>map(term -> term(term, scope)).toList());
  }

  Formula formula(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      Var<?> name = exists.variable();
      Formula body = formula(exists.body());
      Var<?> any = free.standIn(name).orElse(null);
      if (any != null) {
        return Formula.exists(any, Formula.and(body, VariableJudgments.isVariable(any)));
      }
      return homes.isBinder(name)
          ? body
          : Formula.exists(free.indices().contains(name) ? index(name) : name, body);
    }
    if (formula instanceof Formula.And and) {
      return new Formula.And(and.parts().stream().map(this::formula).toList());
    }
    return formula instanceof Formula.Or or
        ? new Formula.Or(or.parts().stream().map(this::formula).toList())
        : atom((Atom) formula);
  }

  private Var<?> index(Var<?> name) {
    return homes.kind(name).index.variable(name.name());
  }

  private Term<?> term(Term<?> term, List<Term<?>> scope) {
    if (!(term instanceof Node<?> node)) {
      if (term instanceof Var && homes.isBinder(term)) {
        throw new Misbound(
            "has %s both as a bound variable, which has no name, and as a name: a production that binds it needs `@bind %1$s in …`, and a judgment takes a variable by a letter for terms"
                .formatted(term));
      }
      return term instanceof Var<?> letter && !letter.sort().isLiteral()
          ? moved(letter, letter, scope)
          : term;
    }
    VariableKind named = scopes.ofNamed(node);
    if (named != null) {
      return variable(named, node, scope);
    }
    if (scopes.isOpening(node)) {
      return term(node.argument(0), scope);
    }
    VariableKind substituted = scopes.ofWritten(node);
    if (substituted != null) {
      return substitution(substituted, node, scope);
    }
    Term<?>[] arguments = new Term<?>[node.arity()];
    for (Scopes.Binder binder : scopes.binders(node.constructor())) {
      arguments[binder.name()] = binder.kind().boundName(node.argument(binder.name()).toString());
    }
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == null) {
        arguments[i] =
            term(node.argument(i), MetavariableScopes.inside(scope, homes.boundIn(node, i)));
      }
    }
    return node.constructor().apply(arguments);
  }

  private Term<?> variable(VariableKind kind, Node<?> variable, List<Term<?>> scope) {
    Term<?> name = variable.argument(0);
    int index = Lists.reverse(ofKind(kind, scope)).indexOf(name);
    if (index >= 0) {
      return scopes.variable(kind, index, name.toString());
    }
    if (!(name instanceof Var<?> letter)) {
      return variable;
    }
    if (homes.isBinder(letter)) {
      throw new Misbound("lets the variable " + letter + " escape: it occurs outside its binder");
    }
    Var<?> any = free.standIn(letter).orElse(null);
    if (any != null) {
      return moved(letter, any, scope);
    }
    if (!free.indices().contains(letter)) {
      return variable;
    }
    if (homes.of(letter).isEmpty()) {
      return kind.bound.apply(kind.above(index(letter), ofKind(kind, scope).size()));
    }
    return moved(letter, kind.bound.apply(index(letter)), scope);
  }

  /** The variable goes wherever, among the binders around, the letters of the body have it. */
  private Term<?> substitution(VariableKind kind, Node<?> node, List<Term<?>> scope) {
    Term<?> name = node.argument(0);
    if (!kind.occursIn(node.sort())) {
      throw new Misbound(
          "substitutes for "
              + name
              + " in a term of sort "
              + node.sort()
              + ", which can hold no such variable");
    }
    Misbound first = null;
    for (int at = scope.size(); at >= 0 && ordersTried++ < MOST_ORDERS_TRIED; at--) {
      List<Term<?>> inner = ofKind(kind, scope.subList(at, scope.size()));
      List<Term<?>> within = new ArrayList<>(scope);
      within.add(at, name);
      List<Term<?>> outside = new ArrayList<>(scope);
      outside.subList(at, scope.size()).removeAll(inner);
      try {
        return kind.subst(
            kind.numeral(inner.size()),
            term(node.argument(1), outside),
            term(node.argument(2), within));
      } catch (Misbound otherOrder) {
        first = first == null ? otherOrder : first;
      }
    }
    throw first == null ? new Misbound("has too many substitutions within each other") : first;
  }

  private Term<?> moved(Var<?> letter, Term<?> term, List<Term<?>> scope) {
    Term<?> moved = term;
    for (VariableKind kind : scopes.kinds()) {
      List<Term<?>> home = ofKind(kind, homes.of(letter));
      List<Term<?>> here = ofKind(kind, scope);
      int passed = 0;
      for (int i = 0; i < here.size(); i++) {
        if (passed < home.size() && here.lastIndexOf(home.get(passed)) == i) {
          passed++;
        } else {
          moved = kind.shift(kind.numeral(home.size() - passed), moved);
        }
      }
      if (passed < home.size()) {
        throw new Misbound(
            "has %s under the binders of %s in two different orders; write them in one"
                .formatted(letter, Joiner.on(" and ").join(home)));
      }
    }
    return moved;
  }

  private static List<Term<?>> ofKind(VariableKind kind, List<Term<?>> names) {
    return names.stream().filter(name -> name.sort().equals(kind.declared.names())).toList();
  }
}
