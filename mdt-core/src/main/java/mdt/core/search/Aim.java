package mdt.core.search;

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
record Aim(int rule, Map<Relation, Integer> distances) {
  /**
   * Returns an aim for each rule that someone wrote, and that the derivation of a relation can use.
   */
  static List<Aim> from(Relation start, Space space) {
    List<Rule> rules = space.language.rules();
    Map<Judgment, Map<Relation, Integer>> known = new HashMap<>();
    List<Aim> aims = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      if ((start.equals(rule.judgment()) || space.language.leadsTo(start, rule.judgment()))
          && !rule.judgment().isLifted()
          && !space.language.owner(rule).isDerived(rule)
          && !space.isStructural(i)) {
        aims.add(
            new Aim(i, known.computeIfAbsent(rule.judgment(), goal -> distancesTo(goal, rules))));
      }
    }
    return aims;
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
  int onward(Move move) {
    int nearest = -1;
    for (int i = 0; move.rule() != rule && i < move.premises().size(); i++) {
      if (distance(move, i) < (nearest < 0 ? Integer.MAX_VALUE : distance(move, nearest))) {
        nearest = i;
      }
    }
    return nearest;
  }

  /**
   * Tells whether a move for a relation is the rule, or gets nearer to it or, on a detour, no
   * further.
   */
  boolean isServedBy(Move move, Relation relation, boolean detour) {
    int onward = onward(move);
    int here = distances.getOrDefault(relation, 0);
    return move.rule() == rule
        || (onward >= 0 && distance(move, onward) < (detour ? here + 1 : here));
  }

  private int distance(Move move, int premise) {
    return distances.getOrDefault(move.premises().get(premise).relation(), Integer.MAX_VALUE);
  }
}
