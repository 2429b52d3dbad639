package mdt.core.elaborate.entity;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.rule.Mentions;

/**
 * Adds to a rule the entities that it does not mention. A threaded entity passes through the
 * premises in order, an inherited entity goes to every premise, and the conclusion emits what the
 * premises emit. So {@code a + b → a' + b} changes the store just as its premise {@code a → a'}
 * does.
 */
final class RuleLifting {
  private final Propagation propagation;
  private final FreshMetavariables fresh;
  private final List<Atom> premises;
  private Atom conclusion;

  private RuleLifting(Rule rule, Propagation propagation) {
    this.propagation = propagation;
    this.fresh = new FreshMetavariables(Mentions.atoms(rule));
    this.premises = new ArrayList<>(rule.premises());
    this.conclusion = rule.conclusion();
  }

  static Rule lift(Rule rule, Propagation propagation) {
    Set<Entity<?>> entities = new LinkedHashSet<>();
    Mentions.atoms(rule).forEach(atom -> entities.addAll(propagation.unmentioned(atom)));
    if (entities.isEmpty()) {
      return rule;
    }
    RuleLifting lifting = new RuleLifting(rule, propagation);
    for (Entity<?> entity : entities) {
      if (entity instanceof Entity.Emitted<?> emitted) {
        lifting.gather(emitted);
      } else {
        lifting.propagate(entity);
      }
    }
    return Rule.rule(rule.name())
        .at(rule.place())
        .given(lifting.premises.toArray(new Atom[0]))
        .conclude(lifting.conclusion);
  }

  private boolean lacks(Atom atom, Entity<?> entity) {
    return propagation.unmentioned(atom).contains(entity);
  }

  private void propagate(Entity<?> entity) {
    boolean threaded = entity instanceof Entity.Threaded;
    Term<?> first = fresh.before(entity);
    Term<?> now = first;
    for (int i = 0; i < premises.size(); i++) {
      if (lacks(premises.get(i), entity)) {
        Term<?> next = threaded ? fresh.after(entity) : now;
        premises.set(i, premises.get(i).with(entity, threaded ? List.of(now, next) : List.of(now)));
        now = next;
      }
    }
    conclusion = conclusion.with(entity, threaded ? List.of(first, now) : List.of(first));
  }

  private void gather(Entity.Emitted<?> entity) {
    List<Term<?>> lists = new ArrayList<>();
    for (int i = 0; i < premises.size(); i++) {
      if (lacks(premises.get(i), entity)) {
        lists.add(fresh.before(entity));
        premises.set(i, premises.get(i).with(entity, List.of(Iterables.getLast(lists))));
      }
    }
    if (lacks(conclusion, entity)) {
      Term<?> all = lists.isEmpty() ? entity.none().apply() : lists.get(0);
      for (Term<?> next : Iterables.skip(lists, 1)) {
        Term<?> joined = fresh.before(entity);
        premises.add(EmittedLists.join(entity, all, next, joined));
        all = joined;
      }
      conclusion = conclusion.with(entity, List.of(all));
    }
  }
}
