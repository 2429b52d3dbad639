package mdt.core.search.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;

/**
 * A rule that a try is to use, and the way to it.
 *
 * @param distances how many rules lie between each judgment that leads to it and its own
 */
public record RuleTarget(int rule, Map<Relation, Integer> distances) {
  /**
   * Returns an aim for each rule that someone wrote, and that the derivation of a relation can use.
   */
  static List<RuleTarget> from(Relation start, SearchSpace space) {
    List<Rule> rules = space.language.rules();
    Map<Judgment, Map<Relation, Integer>> known = new HashMap<>();
    List<RuleTarget> targets = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      if ((start.equals(rule.judgment()) || space.language.leadsTo(start, rule.judgment()))
          && space.isWritten(rule)
          && !space.isStructural(i)) {
        targets.add(
            new RuleTarget(
                i, known.computeIfAbsent(rule.judgment(), goal -> distancesTo(goal, rules))));
      }
    }
    return targets;
  }

  private static Map<Relation, Integer> distancesTo(Judgment goal, List<Rule> rules) {
    Map<Relation, Integer> distances = new HashMap<>(Map.of(goal, 0));
    for (int far = 0; distances.containsValue(far); far++) {
      for (Rule rule : rules) {
        for (Atom premise : rule.premises()) {
          if (distances.getOrDefault(premise.relation(), -1) == far) {
            distances.putIfAbsent(rule.judgment(), far + 1);
          }
        }
      }
    }
    return distances;
  }

  /**
   * Returns the premise of a move through which the way goes on, or -1 if it ends there or is lost.
   */
  int onward(HornClause clause) {
    int nearest = -1;
    for (int i = 0; clause.rule() != rule && i < clause.premises().size(); i++) {
      if (distance(clause, i) < (nearest < 0 ? Integer.MAX_VALUE : distance(clause, nearest))) {
        nearest = i;
      }
    }
    return nearest;
  }

  /**
   * Tells whether a move for a relation is the rule, or gets nearer to it or, on a detour, no
   * further.
   */
  boolean isServedBy(HornClause clause, Relation relation, boolean detour) {
    int onward = onward(clause);
    int here = distances.getOrDefault(relation, 0);
    return clause.rule() == rule
        || (onward >= 0 && distance(clause, onward) < (detour ? here + 1 : here));
  }

  private int distance(HornClause clause, int premise) {
    return distances.getOrDefault(clause.premises().get(premise).relation(), Integer.MAX_VALUE);
  }
}
