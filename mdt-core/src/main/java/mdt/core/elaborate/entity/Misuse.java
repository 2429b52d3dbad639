package mdt.core.elaborate.entity;

import java.util.LinkedHashMap;
import java.util.Map;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.core.elaborate.Complaints;
import mdt.core.rule.Mentions;

/** Finds the mentions that do not agree with where their entities have spread. */
final class Misuse {
  private Misuse() {}

  /** Reports them, and tells whether there are none. */
  static boolean check(Part part, Spread spread, Complaints complaints) {
    Map<String, Object> faults = new LinkedHashMap<>();
    for (Rule rule : part.rules()) {
      for (Atom atom : Mentions.atoms(rule)) {
        for (Entity<?> entity : spread.unmentioned(atom)) {
          if (Mentions.entities(rule).contains(entity)) {
            int index = rule.premises().indexOf(atom);
            faults.put(
                "rule %s of %s mentions @%s, but not on %s, which carries it too"
                    .formatted(
                        rule,
                        part,
                        entity,
                        index < 0 ? "its conclusion" : "premise " + (index + 1)),
                rule);
          }
        }
      }
    }
    Mentions.forEach(
        part,
        (atom, where) -> {
          for (Entity<?> entity : atom.entities()) {
            String use =
                "%s of %s mentions @%s on %s"
                    .formatted(where.phrase(), part, entity, atom.relation());
            if (!(entity instanceof Entity.Inherited) && spread.isStatic(atom)) {
              faults.put(
                  use
                      + ", but what is "
                      + entity.kind()
                      + " goes on steps; typing, and what it rests on, can only inherit",
                  where.declaration());
            } else if (!spread.carries(atom, entity)) {
              faults.put(use + ", which does not carry it", where.declaration());
            }
          }
        });
    for (Invariant invariant : part.invariants()) {
      if (invariant.conditions().stream()
          .anyMatch(
              condition ->
                  spread.isStep(condition)
                      || (!spread.isStatic(condition)
                          && !spread.carried(condition.relation()).stream()
                              .allMatch(Entity.Inherited.class::isInstance)))) {
        faults.put(
            "the invariant of " + invariant + " in " + part + " has a step as a condition",
            invariant);
      }
    }
    faults.forEach((message, declaration) -> complaints.add(message, part, declaration));
    return faults.isEmpty();
  }
}
