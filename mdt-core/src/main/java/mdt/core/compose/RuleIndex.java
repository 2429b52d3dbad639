package mdt.core.compose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import org.jspecify.annotations.Nullable;

/** The rules of one judgment, indexed by the constructor at the position that tells most apart. */
final class RuleIndex {
  private final List<Rule> all;
  private final int position;
  private final Map<Constructor<?>, List<Rule>> byConstructor = new HashMap<>();
  private final List<Rule> forAnyConstructor = new ArrayList<>();

  RuleIndex(Judgment judgment, List<Rule> rules) {
    all = List.copyOf(rules);
    position = mostTelling(judgment, rules);
    for (Rule rule : rules) {
      if (judgment.isInput(position)
          && rule.conclusion().argument(position) instanceof Node<?> node
          && !node.isCall()) {
        byConstructor
            .computeIfAbsent(node.constructor(), unused -> new ArrayList<>(forAnyConstructor))
            .add(rule);
      } else {
        forAnyConstructor.add(rule);
        byConstructor.values().forEach(list -> list.add(rule));
      }
    }
  }

  private static int mostTelling(Judgment judgment, List<Rule> rules) {
    int best = 0;
    int most = 0;
    for (int i = 0; i < judgment.positions().size(); i++) {
      Set<Constructor<?>> heads = new HashSet<>();
      for (Rule rule : rules) {
        if (judgment.isInput(i)
            && rule.conclusion().argument(i) instanceof Node<?> node
            && !node.isCall()) {
          heads.add(node.constructor());
        }
      }
      if (heads.size() > most) {
        most = heads.size();
        best = i;
      }
    }
    return best;
  }

  List<Rule> all() {
    return all;
  }

  int position() {
    return position;
  }

  List<Rule> candidates(Atom atom) {
    return atom.argument(position) instanceof Node<?> node && !node.isCall()
        ? candidates(node.constructor())
        : all;
  }

  List<Rule> candidates(@Nullable Constructor<?> head) {
    return Collections.unmodifiableList(byConstructor.getOrDefault(head, forAnyConstructor));
  }
}
