package mdt.core.elaborate.entity;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.HashSet;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Makes metavariables that a rule or a clause does not have yet. */
final class FreshMetavariables {
  private final Set<String> taken = new HashSet<>();

  FreshMetavariables(Iterable<Atom> atoms) {
    atoms.forEach(atom -> atom.forEachVariable(this::avoid));
  }

  void avoid(Var<?> variable) {
    taken.add(variable.name());
  }

  <S> Var<S> named(Sort<S> sort, String preferred) {
    String name = preferred;
    for (int i = 1; !taken.add(name); i++) {
      name = CharMatcher.is('\'').trimTrailingFrom(preferred) + i;
    }
    return sort.variable(name);
  }

  /**
   * Returns a metavariable for an entity's value before a step, or for the list of what it emits.
   */
  Var<?> before(Entity<?> entity) {
    return named(entity.positions().get(0).sort(), entity.name());
  }

  /** Returns a metavariable for an entity's value after a step. */
  Var<?> after(Entity<?> entity) {
    return named(entity.sort(), entity.name() + "'");
  }

  /** Returns an atom of a judgment with a new metavariable in each position. */
  Atom general(Judgment judgment) {
    return new Atom(
        judgment,
        judgment.positions().stream()
            .<Term<?>>map(
                position ->
                    named(
                        position.sort(), Ascii.toLowerCase(position.sort().name().substring(0, 1))))
            .toList());
  }
}
