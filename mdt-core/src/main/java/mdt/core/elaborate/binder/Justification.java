package mdt.core.elaborate.binder;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import mdt.api.define.Part;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Roles;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/** Refuses the rules and clauses that would not mean with indices what they mean with names. */
final class Justification {
  private final Scopes scopes;
  private final List<Part> parts;
  private final Positions positions;

  Justification(Scopes scopes, List<Part> parts, Positions positions) {
    this.scopes = scopes;
    this.parts = List.copyOf(parts);
    this.positions = positions;
  }

  /** Returns why a rule is refused, if it is. */
  Optional<String> fault(Rule rule) {
    return attempt(
        Schemes.atoms(scopes, rule),
        (kind, homes) -> Alignment.check(scopes, kind, homes, positions, rule),
        (kind, name) -> positions.isStored(name, rule) || !meetsBound(kind, rule.judgment()));
  }

  /** Returns why a clause is refused, if it is. */
  Optional<String> fault(Clause clause) {
    return attempt(
        Schemes.atoms(clause),
        (kind, homes) -> Alignment.check(scopes, kind, homes, positions, clause),
        (kind, name) -> kind.declared.entry().isEmpty());
  }

  private Optional<String> attempt(
      List<Atom> atoms,
      BiConsumer<VariableKind, MetavariableScopes> alignment,
      BiPredicate<VariableKind, Var<?>> isFree) {
    try {
      MetavariableScopes homes = new MetavariableScopes(scopes, atoms);
      atoms.forEach(atom -> atom.arguments().forEach(term -> substitutions(term, homes)));
      for (VariableKind kind : scopes.kinds()) {
        if (kind.declared.entry().isPresent()) {
          alignment.accept(kind, homes);
        }
      }
      for (Var<?> name : new FreeVariables(scopes, atoms, (kind, term) -> false).spelled()) {
        if (!isFree.test(homes.kind(name), name)) {
          throw new Misbound(
              "has %s both as a variable, which may be a bound one, and as a name, which a bound variable lacks: take the variable by a metavariable for terms"
                  .formatted(name));
        }
      }
      return Optional.empty();
    } catch (Misbound wrong) {
      return Optional.of(String.valueOf(wrong.getMessage()));
    }
  }

  /** Throws if a substitution is applied to a metavariable that it cannot change. */
  private void substitutions(Term<?> term, MetavariableScopes homes) {
    if (!(term instanceof Node<?> node) || !node.hasCall()) {
      return;
    }
    VariableKind kind = scopes.ofWritten(node);
    if (kind != null) {
      Term<?> name = node.argument(0);
      Term<?> body = node.argument(2);
      // Beside a part that it changes, a part from outside the variable's binder does no harm.
      boolean useful =
          homes.hasBinder(name)
              && Subterms.of(body)
                  .anyMatch(
                      part ->
                          part.equals(name)
                              || (part instanceof Var<?> one && homes.of(one).contains(name)));
      for (Var<?> target : targets(kind, body, homes)) {
        if (!useful && !homes.of(target).contains(name)) {
          throw new Misbound(
              ("substitutes for %s in %s, which does nothing: %2$s also occurs outside the scope of %1$s, so it cannot mention %1$s."
                      + " Put its other occurrences under a binder of %1$s, or under a context that ends in %1$s")
                  .formatted(name, target));
        }
      }
    }
    node.arguments().forEach(part -> substitutions(part, homes));
  }

  /** In {@code [X ↦ S][Y ↦ T]U} the target is U alone: the two act at once. */
  private List<Var<?>> targets(VariableKind kind, Term<?> body, MetavariableScopes homes) {
    if (!(body instanceof Node<?> node)) {
      return body instanceof Var<?> one && kind.occursIn(one.sort()) ? List.of(one) : List.of();
    }
    if (kind.declared.variable().built(node)) {
      return node.argument(0) instanceof Var<?> name && !homes.isBinder(name)
          ? List.of(name)
          : List.of();
    }
    return (scopes.ofWritten(node) == null ? node.arguments() : List.<Term<?>>of(node.argument(2)))
        .stream().flatMap(part -> targets(kind, part, homes).stream()).toList();
  }

  /** Tells whether a judgment may be asked about a term from under a binder. */
  private boolean meetsBound(VariableKind kind, Judgment judgment) {
    List<Relation> roots = new ArrayList<>();
    for (Part part : parts) {
      List<List<Atom>> schemes =
          new ArrayList<>(Lists.transform(part.rules(), rule -> Schemes.atoms(scopes, rule)));
      part.statements()
          .forEach(one -> one.theorem().clauses().forEach(it -> schemes.add(Schemes.atoms(it))));
      for (List<Atom> atoms : schemes) {
        MetavariableScopes homes = new MetavariableScopes(scopes, atoms);
        for (int i = 0; i < atoms.size(); i++) {
          if (kind.context(atoms.get(i).relation()) >= 0
              || homes.ambient(i).stream().map(homes::kind).anyMatch(kind::equals)) {
            roots.add(atoms.get(i).relation());
          }
        }
      }
    }
    return Roles.below(parts, roots).contains(judgment);
  }
}
