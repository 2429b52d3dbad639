package mdt.core.search;

import java.util.List;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Ground terms that make some atoms hold.
 *
 * @param rules the rules that derive the atoms, in the order applied
 */
record Instance(List<Var<?>> variables, List<Term<?>> terms, List<Rule> rules) {
  static final Instance NOTHING = new Instance(List.of(), List.of(), List.of());

  static Instance of(Var<?> variable, Term<?> term) {
    return new Instance(List.of(variable), List.of(term), List.of());
  }

  /** Returns the variable's term, or the variable if it has none. */
  Term<?> get(Var<?> variable) {
    int index = variables.indexOf(variable);
    return index < 0 ? variable : terms.get(index);
  }
}
