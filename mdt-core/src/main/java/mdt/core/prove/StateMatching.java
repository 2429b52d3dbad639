package mdt.core.prove;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Mentions;

/**
 * Keeps the search to the state that a goal is about. A clause that holds in any state would
 * otherwise be tried in every mixture of the entities' values, and on its own results without end.
 */
final class StateMatching {
  private StateMatching() {}

  /** Returns the threaded entities at the start of the first step among some atoms. */
  private static Map<Entity<?>, Term<?>> first(List<Atom> atoms) {
    Map<Entity<?>, Term<?>> state = new HashMap<>();
    for (int i = 0; i < atoms.size() && state.isEmpty(); i++) {
      for (Entity<?> entity : atoms.get(i).entities()) {
        if (entity instanceof Entity.Threaded) {
          state.put(entity, atoms.get(i).mention(entity).get(0));
        }
      }
    }
    return state;
  }

  /**
   * Chooses the goal's state for an instance of a clause that concludes a step, as far as it is
   * still open.
   */
  static void settle(Clause clause, Function<Var<?>, Term<?>> fresh, Goal goal, Unknowns unknowns) {
    if (first(Mentions.assumptions(clause)).isEmpty()) {
      Map<Entity<?>, Term<?>> wanted = first(goal.target.atoms());
      first(clause.conclusion().atoms())
          .forEach(
              (entity, term) -> {
                Term<?> instance = term.substitute(fresh).substitute(unknowns::valueOf);
                if (Unknowns.isUnknown(instance) && wanted.containsKey(entity)) {
                  unknowns.unify(instance, wanted.get(entity));
                }
              });
    }
  }
}
