package mdt.core.derive;

import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** The terms that the variables of one rule or query have been matched to, with undo. */
final class Match {
  private final List<Var<?>> variables = new ArrayList<>();
  private final List<Term<?>> terms = new ArrayList<>();

  int mark() {
    return terms.size();
  }

  void undo(int mark) {
    while (terms.size() > mark) {
      variables.remove(variables.size() - 1);
      terms.remove(terms.size() - 1);
    }
  }

  Term<?> valueOf(Var<?> variable) {
    int index = variables.indexOf(variable);
    return index < 0 ? variable : terms.get(index);
  }

  /** Matches the inputs, or else the outputs, of a pattern against those of an atom. */
  boolean match(Atom pattern, Atom atom, boolean inputs) {
    for (int i = 0; i < pattern.arguments().size(); i++) {
      if (pattern.relation().isInput(i) == inputs
          && !match(pattern.argument(i), atom.argument(i))) {
        return false;
      }
    }
    return true;
  }

  boolean match(Term<?> pattern, Term<?> term) {
    if (pattern.isGround()) {
      return pattern.equals(term);
    }
    if (pattern instanceof Var<?> variable) {
      int index = variables.indexOf(variable);
      return index < 0 ? variables.add(variable) && terms.add(term) : terms.get(index).equals(term);
    }
    if (!(pattern instanceof Node<?> wanted
        && term instanceof Node<?> node
        && wanted.constructor().equals(node.constructor()))) {
      return false;
    }
    for (int i = 0; i < node.arity(); i++) {
      if (!match(wanted.argument(i), node.argument(i))) {
        return false;
      }
    }
    return true;
  }
}
