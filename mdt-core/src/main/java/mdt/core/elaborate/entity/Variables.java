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
final class Variables {
  private final Set<String> taken = new HashSet<>();

  Variables(Iterable<Atom> atoms) {
    atoms.forEach(this::avoid);
  }

  void avoid(Atom atom) {
    atom.forEachVariable(variable -> taken.add(variable.name()));
  }

  <S> Var<S> fresh(Sort<S> sort, String wish) {
    String name = wish;
    for (int i = 1; !taken.add(name); i++) {
      name = CharMatcher.is('\'').trimTrailingFrom(wish) + i;
    }
    return sort.variable(name);
  }

  /** Returns one for what an entity is at first, or for all that it emits. */
  Var<?> before(Entity<?> entity) {
    return fresh(entity.positions().get(0).sort(), entity.name());
  }

  /** Returns one for what an entity becomes. */
  Var<?> after(Entity<?> entity) {
    return fresh(entity.sort(), entity.name() + "'");
  }

  /** Returns an atom of a judgment with a new variable in each position. */
  Atom general(Judgment judgment) {
    return new Atom(
        judgment,
        judgment.positions().stream()
            .<Term<?>>map(
                position ->
                    fresh(
                        position.sort(), Ascii.toLowerCase(position.sort().name().substring(0, 1))))
            .toList());
  }
}
