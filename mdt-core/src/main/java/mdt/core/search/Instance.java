package mdt.core.search;

import java.util.Map;
import java.util.Set;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Ground terms that make some atoms hold.
 *
 * @param rules the rules that derive the atoms, each once, in the order first applied
 */
record Instance(Map<Var<?>, Term<?>> terms, Set<Rule> rules) {
  Term<?> get(Var<?> variable) {
    return terms.getOrDefault(variable, variable);
  }
}
