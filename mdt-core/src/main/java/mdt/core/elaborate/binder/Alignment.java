package mdt.core.elaborate.binder;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Mentions;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the contexts of one rule or clause list the same variables in the same order. A
 * variable is known by its place in the context, so under any other context it would silently be
 * another variable.
 */
final class Alignment {
  private static final String LATER =
      "mdt cannot yet take a judgment that drops, adds, splits or reorders the variables of a context";

  private final Scopes scopes;
  private final VariableKind kind;
  private final Constructor<?> link;
  private final Predicate<Term<?>> isOpen;

  /** Stands for every context that is written out in full. */
  private final Var<?> empty;

  /** For each metavariable, another that is known to list the same variables. */
  private Map<Var<?>, Var<?>> same = new HashMap<>();

  private final Set<Var<?>> existential = new HashSet<>();

  /** The context whose variables the terms may mention. */
  private @Nullable Var<?> main;

  /** A context: the variables of a metavariable, and then some more. */
  private record Listing(Var<?> rest, List<Term<?>> names) {}

  private Alignment(
      Scopes scopes,
      VariableKind kind,
      MetavariableScopes homes,
      Positions positions,
      List<Atom> assumed) {
    this.scopes = scopes;
    this.kind = kind;
    link = kind.declared.entry().orElseThrow();
    empty = link.sort().variable("the empty context");
    isOpen =
        term ->
            term instanceof Var
                ? kind.occursIn(term.sort()) && !positions.hasNoVariable(kind, term, assumed)
                : kind.declared.variable().built(term)
                    && !term.isGround()
                    && !homes.isBinder(((Node<?>) term).argument(0));
    assumed.forEach(atom -> unite(atom, (first, second) -> true));
  }

  /** Throws unless a rule keeps contexts aligned. */
  static void check(
      Scopes scopes, VariableKind kind, MetavariableScopes homes, Positions positions, Rule rule) {
    Alignment alignment = new Alignment(scopes, kind, homes, positions, rule.premises());
    Atom conclusion = rule.conclusion();
    alignment.unite(conclusion, (first, second) -> false);
    alignment.main = alignment.binding(conclusion).orElse(alignment.empty);
    rule.premises().forEach(alignment::underMain);
  }

  /** Throws unless a clause's terms mean the same under all its contexts. */
  static void check(
      Scopes scopes,
      VariableKind kind,
      MetavariableScopes homes,
      Positions positions,
      Clause clause) {
    List<Atom> assumed = Mentions.assumptions(clause);
    Alignment alignment = new Alignment(scopes, kind, homes, positions, assumed);
    assumed.forEach(alignment::underMain);
    alignment.concluded(clause.conclusion());
  }

  /** A context that is said to exist takes its names from one that it is related to. */
  private void concluded(Formula formula) {
    List<Atom> atoms = new ArrayList<>();
    List<Formula> alternatives = new ArrayList<>();
    conjuncts(formula, atoms, alternatives);
    atoms.forEach(
        atom ->
            unite(
                atom,
                (first, second) -> existential.contains(first) || existential.contains(second)));
    atoms.forEach(this::underMain);
    Map<Var<?>, Var<?>> known = same;
    for (Formula alternative : alternatives) {
      same = new HashMap<>(known);
      concluded(alternative);
    }
  }

  private void conjuncts(Formula formula, List<Atom> atoms, List<Formula> alternatives) {
    if (formula instanceof Formula.Exists exists) {
      existential.add(exists.variable());
      conjuncts(exists.body(), atoms, alternatives);
    } else if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> conjuncts(part, atoms, alternatives));
    } else if (formula instanceof Formula.Or or) {
      alternatives.addAll(or.parts());
    } else {
      atoms.addAll(formula.atoms());
    }
  }

  /** Records that an atom's contexts list the same variables, or throws if they need not. */
  private void unite(Atom atom, BiPredicate<Var<?>, Var<?>> mayAssume) {
    List<Listing> listings =
        atom.arguments().stream()
            .filter(term -> term.sort().equals(link.sort()))
            .map(this::listing)
            .toList();
    for (Listing other : Iterables.skip(listings, 1)) {
      Listing first = listings.get(0);
      Var<?> one = representative(first.rest());
      Var<?> two = representative(other.rest());
      if (!first.names().equals(other.names()) || !(one.equals(two) || mayAssume.test(one, two))) {
        throw new Misbound(
            "relates %s to %s, which need not list the same variables: %s"
                .formatted(shown(first), shown(other), LATER));
      }
      if (existential.contains(one) && !one.equals(two)) {
        same.put(one, two);
      } else if (!one.equals(two)) {
        same.put(two, one);
      }
    }
  }

  private void underMain(Atom atom) {
    Var<?> context = binding(atom).map(this::representative).orElse(null);
    Term<?> open =
        Subterms.distinct(atom.arguments()).stream().filter(isOpen).findFirst().orElse(null);
    if (context == null || open == null || context.equals(representative(empty))) {
      return;
    }
    Var<?> expected = main != null ? main : existential.contains(context) ? empty : context;
    if (!context.equals(representative(expected))) {
      throw new Misbound(
          "has %s under %s, %s: %s"
              .formatted(
                  scopes.ofNamed(open) == null ? open : ((Node<?>) open).argument(0),
                  context,
                  expected.equals(empty)
                      ? "a context that is not given to it"
                      : "which need not list the same variables as " + expected,
                  LATER));
    }
    main = expected;
  }

  /** Returns the metavariable in the context that binds in an atom. */
  private Optional<Var<?>> binding(Atom atom) {
    int position = kind.context(atom.relation());
    return position < 0 ? Optional.empty() : Optional.of(listing(atom.argument(position)).rest());
  }

  private Var<?> representative(Var<?> context) {
    Var<?> other = same.get(context);
    return other == null ? context : representative(other);
  }

  private Listing listing(Term<?> context) {
    if (!(context instanceof Node<?> node)) {
      return new Listing((Var<?>) context, List.of());
    }
    if (scopes.ofWritten(node) != null) {
      Listing body = listing(node.argument(2));
      if (!body.names().isEmpty()) {
        throw new Misbound(
            "substitutes in a context that binds %s: substitute in each of its parts instead"
                .formatted(body.names().get(0)));
      }
      return body;
    }
    if (!kind.extendsAContext(node.constructor())) {
      return new Listing(empty, List.of());
    }
    Listing rest = listing(node.argument(0));
    return link.built(node)
        ? new Listing(
            rest.rest(), MetavariableScopes.inside(rest.names(), List.of(node.argument(1))))
        : rest;
  }

  private String shown(Listing listing) {
    List<Term<?>> parts =
        listing.rest().equals(empty)
            ? listing.names()
            : MetavariableScopes.inside(List.of(listing.rest()), listing.names());
    return "{" + Joiner.on(", ").join(parts) + "}";
  }
}
