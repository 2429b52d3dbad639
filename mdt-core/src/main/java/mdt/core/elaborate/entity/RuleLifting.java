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

/** Writes out how one rule hands on the entities that it is silent about. */
final class RuleLifting {
  private final Spread spread;
  private final Variables variables;
  private final List<Atom> premises;
  private Atom conclusion;

  private RuleLifting(Rule rule, Spread spread) {
    this.spread = spread;
    this.variables = new Variables(Mentions.atoms(rule));
    this.premises = new ArrayList<>(rule.premises());
    this.conclusion = rule.conclusion();
  }

  static Rule lift(Rule rule, Spread spread) {
    Set<Entity<?>> entities = new LinkedHashSet<>();
    Mentions.atoms(rule).forEach(atom -> entities.addAll(spread.unmentioned(atom)));
    if (entities.isEmpty()) {
      return rule;
    }
    RuleLifting lifting = new RuleLifting(rule, spread);
    for (Entity<?> entity : entities) {
      if (entity instanceof Entity.Emitted<?> emitted) {
        lifting.gather(emitted);
      } else {
        lifting.handOn(entity);
      }
    }
    return Rule.rule(rule.name())
        .at(rule.place())
        .given(lifting.premises.toArray(new Atom[0]))
        .conclude(lifting.conclusion);
  }

  private boolean lacks(Atom atom, Entity<?> entity) {
    return spread.unmentioned(atom).contains(entity);
  }

  private void handOn(Entity<?> entity) {
    boolean threaded = entity instanceof Entity.Threaded;
    Term<?> first = variables.before(entity);
    Term<?> now = first;
    for (int i = 0; i < premises.size(); i++) {
      if (lacks(premises.get(i), entity)) {
        Term<?> next = threaded ? variables.after(entity) : now;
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
        lists.add(variables.before(entity));
        premises.set(i, premises.get(i).with(entity, List.of(Iterables.getLast(lists))));
      }
    }
    if (lacks(conclusion, entity)) {
      Term<?> all = lists.isEmpty() ? entity.none().apply() : lists.get(0);
      for (Term<?> next : Iterables.skip(lists, 1)) {
        Term<?> joined = variables.before(entity);
        premises.add(Emissions.join(entity, all, next, joined));
        all = joined;
      }
      conclusion = conclusion.with(entity, List.of(all));
    }
  }
}
