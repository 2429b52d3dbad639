package mdt.core.rule.subtyping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;

/**
 * A rule that gives a term any type above one that it has: {@code J(e, S), S <: T ⊢ J(e, T)}.
 *
 * @param type the position of the type in the rule's judgment
 * @param typing which premise is of that judgment; the other is of the order
 */
public record Subsumption(Rule rule, int type, int typing, SubtypeRelation order) {
  static Optional<Subsumption> recognise(Rule rule, List<Rule> rules) {
    for (int typing = 0; typing < 2 && rule.premises().size() == 2; typing++) {
      Atom comparison = rule.premises().get(1 - typing);
      int type = SubtypeRelation.changed(rule.premises().get(typing), rule.conclusion());
      if (type < 0
          || rule.judgment().isInput(type)
          || !(comparison.relation() instanceof Judgment order)
          || order.equals(rule.judgment())) {
        continue;
      }
      List<Term<?>> others = new ArrayList<>(comparison.arguments());
      int lower = others.indexOf(rule.premises().get(typing).argument(type));
      int upper = others.indexOf(rule.conclusion().argument(type));
      if (lower >= 0
          && upper >= 0
          && others.remove(lower) != null
          && rule.conclusion().arguments().containsAll(others)) {
        SubtypeRelation relation = new SubtypeRelation(order, lower, upper, rules);
        return Optional.of(new Subsumption(rule, type, typing, relation));
      }
    }
    return Optional.empty();
  }

  /** Returns the premise on the order, for an atom of the judgment whose type is above another. */
  public Atom comparison(Atom typed, Term<?> lower) {
    List<Term<?>> general = rule.conclusion().arguments();
    Atom premise = rule.premises().get(1 - typing);
    return premise.substitute(
        one -> general.contains(one) ? typed.argument(general.indexOf(one)) : lower);
  }

  /** Returns an atom of the judgment with another type. */
  public Atom at(Atom typed, Term<?> other) {
    return SubtypeRelation.with(typed, type, other);
  }
}
