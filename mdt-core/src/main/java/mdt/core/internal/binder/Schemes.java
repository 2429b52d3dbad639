package mdt.core.internal.binder;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.internal.scope.Scopes;
import mdt.core.internal.terms.Mentions;
import mdt.core.internal.terms.Subterms;

/** Lists the atoms of a rule or clause in the order in which scopes are worked out. */
final class Schemes {
  private Schemes() {}

  /** Returns the conclusion, which is in the scope of no variable, and then the premises. */
  static List<Atom> atoms(Scopes scopes, Rule rule) {
    List<Atom> atoms = new ArrayList<>(rule.premises());
    Atom conclusion = rule.conclusion();
    atoms.add(
        0,
        Subterms.hasCall(conclusion)
            ? new Atom(
                conclusion.relation(),
                Lists.transform(conclusion.arguments(), term -> unopened(scopes, term)))
            : conclusion);
    return atoms;
  }

  /** Returns the assumptions, and then the atoms of the conclusion. */
  static List<Atom> atoms(Clause clause) {
    List<Atom> atoms = Mentions.assumptions(clause);
    atoms.addAll(clause.conclusion().atoms());
    return atoms;
  }

  /**
   * Renames each existential that shares its name with another metavariable: it has its own scope.
   */
  static Clause apart(Clause clause) {
    Set<Var<?>> all = new HashSet<>();
    atoms(clause).forEach(atom -> atom.forEachVariable(all::add));
    Formula conclusion = apart(clause.conclusion(), new HashSet<>(clause.variables()), all);
    return conclusion.equals(clause.conclusion())
        ? clause
        : Theorem.theorem("renamed")
            .on(clause.subject())
            .given(clause.hypotheses().toArray(new Atom[0]))
            .conclude(conclusion)
            .clauses()
            .get(0);
  }

  private static Formula apart(Formula formula, Set<Var<?>> bound, Set<Var<?>> all) {
    if (formula instanceof Formula.Exists exists) {
      Var<?> fresh = exists.variable();
      if (!bound.add(fresh)) {
        while (all.contains(fresh) || bound.contains(fresh)) {
          fresh = fresh.sort().variable(fresh.name() + "'");
        }
        bound.add(fresh);
      }
      return Formula.exists(fresh, apart(exists.open(fresh), bound, all));
    }
    if (formula instanceof Formula.And and) {
      return new Formula.And(and.parts().stream().map(part -> apart(part, bound, all)).toList());
    }
    return formula instanceof Formula.Or or
        ? new Formula.Or(or.parts().stream().map(part -> apart(part, bound, all)).toList())
        : formula;
  }

  private static Term<?> unopened(Scopes scopes, Term<?> term) {
    if (!(term instanceof Node<?> node) || !node.hasCall()) {
      return term;
    }
    return scopes.isOpening(node)
        ? unopened(scopes, node.argument(0))
        : node.constructor()
            .apply(Lists.transform(node.arguments(), part -> unopened(scopes, part)));
  }
}
