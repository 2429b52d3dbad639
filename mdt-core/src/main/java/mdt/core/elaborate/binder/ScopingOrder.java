package mdt.core.elaborate.binder;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.term.scope.Scopes;

/** Lists the atoms of a rule in the order in which scopes are worked out. */
final class ScopingOrder {
  private ScopingOrder() {}

  /** Returns the conclusion, which is in the scope of no variable, and then the premises. */
  static List<Atom> atoms(Scopes scopes, Rule rule) {
    List<Atom> atoms = new ArrayList<>(rule.premises());
    Atom conclusion = rule.conclusion();
    List<Term<?>> terms = Lists.transform(conclusion.arguments(), term -> unopened(scopes, term));
    atoms.add(0, new Atom(conclusion.relation(), terms));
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
