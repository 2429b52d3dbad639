package mdt.core.elaborate.binder;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.rule.Mentions;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Scopes;

/** Lists the atoms of a rule or clause in the order in which scopes are worked out. */
final class ScopingOrder {
  private ScopingOrder() {}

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
