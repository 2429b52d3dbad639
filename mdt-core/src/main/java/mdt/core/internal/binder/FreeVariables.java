package mdt.core.internal.binder;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.internal.scope.Kind;
import mdt.core.internal.scope.Scopes;

/**
 * Decides what each variable stands for that one rule or clause mentions and does not bind, as Y in
 * {@code simple (forall X. X -> Y)}.
 */
final class FreeVariables {
  private final Scopes scopes;

  /** Those that may be bound or free. Each becomes a metavariable for terms, with a premise. */
  private final Map<Term<?>, Var<?>> general = new LinkedHashMap<>();

  /** Those that an assumption shows to be bound by a context. They need no premise. */
  private final Set<Var<?>> indices = new HashSet<>();

  /** Those whose name is used as data too. They are free, since a bound variable has no name. */
  private final Set<Var<?>> spelled = new LinkedHashSet<>();

  /**
   * Takes the atoms of a rule or clause.
   *
   * @param inContext tells whether a variable of a kind with a context is known not to be free
   */
  FreeVariables(Scopes scopes, List<Atom> atoms, BiPredicate<Kind, Term<?>> inContext) {
    this.scopes = scopes;
    Homes homes = new Homes(scopes, atoms);
    Set<Var<?>> taken = new HashSet<>();
    atoms.forEach(atom -> atom.forEachVariable(taken::add));
    for (Term<?> variable : homes.variables()) {
      if (!(((Node<?>) variable).argument(0) instanceof Var<?> name) || homes.isBinder(name)) {
        continue;
      }
      Kind kind = homes.kind(name);
      boolean compared = atoms.stream().anyMatch(atom -> compares(atom, name));
      if (atoms.stream().anyMatch(atom -> spells(atom, name))) {
        spelled.add(name);
      } else if (!compared && kind.declared.entry().isPresent() && inContext.test(kind, variable)) {
        indices.add(name);
      } else {
        Var<?> term = kind.sort().variable(name.name());
        while (!taken.add(term)) {
          term = kind.sort().variable(term.name() + "'");
        }
        general.put(name, term);
      }
    }
  }

  private boolean compares(Atom atom, Var<?> name) {
    return atom.relation() instanceof Comparison && atom.arguments().contains(name);
  }

  private boolean spells(Atom atom, Var<?> name) {
    return !compares(atom, name)
        && atom.arguments().stream().anyMatch(term -> scopes.hasAsData(term, name));
  }

  Set<Var<?>> indices() {
    return indices;
  }

  Set<Var<?>> spelled() {
    return spelled;
  }

  /** Restates a comparison of names as one of variables, if one of them may be bound. */
  Atom ofVariables(Atom atom) {
    if (!(atom.relation() instanceof Comparison)
        || atom.arguments().stream().noneMatch(general::containsKey)) {
      return atom;
    }
    Constructor<?> variable =
        scopes.ofNames(atom.argument(0).sort()).orElseThrow().declared.variable();
    Term<?> left = variable.apply(atom.argument(0));
    Term<?> right = variable.apply(atom.argument(1));
    return atom.relation() == Comparison.EQUAL
        ? Folds.equation(left, right)
        : VariableJudgments.differ(left, right);
  }

  /** Returns the metavariable that took a name's place, if one did. */
  Optional<Var<?>> standIn(Var<?> name) {
    return Optional.ofNullable(general.get(name));
  }

  /** Returns the metavariables that took the place of names. */
  Collection<Var<?>> standIns() {
    return general.values();
  }
}
