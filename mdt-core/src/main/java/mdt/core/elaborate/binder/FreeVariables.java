package mdt.core.elaborate.binder;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/**
 * Decides what each variable stands for that one rule or clause mentions and does not bind, as Y in
 * {@code simple (forall X. X -> Y)}. It is a free name, an index, or either.
 */
final class FreeVariables {
  /** Each doubles the number of a rule's cases. */
  private static final int MOST_IN_A_RULE = 8;

  private final Scopes scopes;
  private final MetavariableScopes homes;

  /** Those that may be either, each with a metavariable for terms that can take its place. */
  private final Map<Var<?>, Var<?>> either = new LinkedHashMap<>();

  /** Those that are bound around the rule. */
  private final Set<Var<?>> indices = new HashSet<>();

  /** Those whose name is used as data too. They are free, since a bound variable has no name. */
  private final Set<Var<?>> spelled = new LinkedHashSet<>();

  /**
   * Takes the atoms of a rule or clause.
   *
   * @param inContext tells whether a variable of a kind with a context is known not to be free
   */
  FreeVariables(Scopes scopes, List<Atom> atoms, BiPredicate<VariableKind, Term<?>> inContext) {
    this.scopes = scopes;
    homes = new MetavariableScopes(scopes, atoms);
    Set<Var<?>> taken = new HashSet<>();
    atoms.forEach(atom -> atom.forEachVariable(taken::add));
    for (Term<?> variable : homes.variables()) {
      if (!(((Node<?>) variable).argument(0) instanceof Var<?> name) || homes.isBinder(name)) {
        continue;
      }
      VariableKind kind = homes.kind(name);
      if (atoms.stream().anyMatch(atom -> spells(atom, name))) {
        spelled.add(name);
      } else if (kind.declared.entry().isPresent() && inContext.test(kind, variable)) {
        indices.add(name);
      } else {
        Var<?> term = kind.sort().variable(name.name());
        while (!taken.add(term)) {
          term = kind.sort().variable(term.name() + "'");
        }
        either.put(name, term);
      }
    }
  }

  private FreeVariables(FreeVariables general, Set<Var<?>> bound) {
    scopes = general.scopes;
    homes = general.homes;
    indices.addAll(general.indices);
    indices.addAll(bound);
  }

  private boolean spells(Atom atom, Var<?> name) {
    return !(atom.relation() instanceof Comparison && atom.arguments().contains(name))
        && atom.arguments().stream().anyMatch(term -> scopes.hasAsData(term, name));
  }

  /**
   * Returns every way to make each variable a name or an index, under what it adds to the rule's
   * name. The first adds nothing. A rule gets a case for each, and no premise, since the later
   * passes and the engines know a rule by its constructors.
   */
  Map<String, FreeVariables> cases() {
    if (either.size() > MOST_IN_A_RULE) {
      throw new Misbound("has more than " + MOST_IN_A_RULE + " variables that it does not bind");
    }
    Set<Var<?>> listed =
        Sets.filter(either.keySet(), name -> homes.kind(name).declared.entry().isPresent());
    Map<String, FreeVariables> cases = new LinkedHashMap<>();
    for (Set<Var<?>> changed : Sets.powerSet(either.keySet())) {
      cases.put(
          suffix(changed, listed),
          new FreeVariables(this, Sets.symmetricDifference(changed, listed)));
    }
    return cases;
  }

  private String suffix(Set<Var<?>> changed, Set<Var<?>> listed) {
    Set<String> sorts = new LinkedHashSet<>();
    changed.forEach(name -> sorts.add(homes.kind(name).sort().name()));
    if (changed.isEmpty()) {
      return "";
    }
    return sorts.size() == 1 && changed.equals(Sets.difference(either.keySet(), listed))
        ? " (bound " + Iterables.getOnlyElement(sorts) + ")"
        : changed.stream()
            .map(name -> (listed.contains(name) ? "free " : "bound ") + name)
            .collect(Collectors.joining(", ", " (", ")"));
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
        || !atom.argument(0).sort().isLiteral()
        || atom.arguments().stream().anyMatch(homes::isEntry)
        || (atom.arguments().stream().anyMatch(homes::isBinder)
            && atom.arguments().stream().noneMatch(this::isFreeVariable))
        || atom.arguments().stream().noneMatch(this::mayBeBound)) {
      return atom;
    }
    Constructor<?> variable = homes.kind(atom.argument(0)).declared.variable();
    Term<?> left = variable.apply(atom.argument(0));
    Term<?> right = variable.apply(atom.argument(1));
    return atom.relation() == Comparison.EQUAL
        ? Folds.equation(left, right)
        : VariableJudgments.differ(left, right);
  }

  private boolean isFreeVariable(Term<?> name) {
    return name instanceof Var
        && !homes.isBinder(name)
        && homes.variables().contains(homes.kind(name).declared.variable().apply(name));
  }

  private boolean mayBeBound(Term<?> name) {
    return name instanceof Var<?> one
        && (homes.isBinder(one) || either.containsKey(one) || indices.contains(one));
  }

  /** Returns the metavariable for terms that takes the place of a name that may be either. */
  Optional<Var<?>> standIn(Var<?> name) {
    return Optional.ofNullable(either.get(name));
  }
}
