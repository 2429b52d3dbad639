package mdt.core.search;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.HashMap;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;

/** What every search in one language needs to know of it, worked out once. */
final class Space {
  final Language language;
  final Terms terms;
  private final Map<Rule, Integer> recursion = new HashMap<>();

  Space(Language language) {
    this.language = language;
    this.terms = new Terms(language);
    MutableGraph<Relation> uses = GraphBuilder.directed().allowsSelfLoops(true).build();
    for (Rule rule : language.rules()) {
      rule.premises().forEach(premise -> uses.putEdge(rule.judgment(), premise.relation()));
    }
    for (Rule rule : language.rules()) {
      for (Atom premise : rule.premises()) {
        if (Graphs.reachableNodes(uses, premise.relation()).contains(rule.judgment())) {
          recursion.merge(rule, 1, Integer::sum);
        }
      }
    }
  }

  /** Counts the premises that can lead back to the rule's own judgment. */
  int recursivePremises(Rule rule) {
    return recursion.getOrDefault(rule, 0);
  }
}
