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
 * A rule that a random try must use somewhere in its derivation.
 *
 * @param rule its index in the language
 * @param distances for each judgment, the fewest rules that lead from it to the target's judgment
 */
public record RuleTarget(int rule, Map<Relation, Integer> distances) {
  /** Returns a target for each written rule that a derivation of a relation can use. */
  static List<RuleTarget> from(Relation start, SearchSpace space) {
    List<Rule> rules = space.language.rules();
    Map<Judgment, Map<Relation, Integer>> known = new HashMap<>();
    List<RuleTarget> targets = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      if (space.language.leadsTo(start, rule.judgment())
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
   * Returns the clause's premise that is nearest to the target. Returns -1 if the clause is the
   * target, or if no premise leads there.
   */
  int nextPremise(HornClause clause) {
    int nearest = -1;
    for (int i = 0; clause.rule() != rule && i < clause.premises().size(); i++) {
      if (distance(clause, i) < (nearest < 0 ? Integer.MAX_VALUE : distance(clause, nearest))) {
        nearest = i;
      }
    }
    return nearest;
  }

  /** Tells whether a clause is the target or nearer to it. On a detour, as near will do. */
  boolean isApproachedBy(HornClause clause, Relation relation, boolean detour) {
    int nextPremise = nextPremise(clause);
    int here = distances.getOrDefault(relation, 0);
    return clause.rule() == rule
        || (nextPremise >= 0 && distance(clause, nextPremise) < (detour ? here + 1 : here));
  }

  private int distance(HornClause clause, int premise) {
    return distances.getOrDefault(clause.premises().get(premise).relation(), Integer.MAX_VALUE);
  }
}
