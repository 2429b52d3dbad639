package mdt.core.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;

/**
 * The rules of one judgment, indexed by the constructors at the roots of their conclusions. Without
 * the index, checking would take time quadratic in the number of features.
 */
final class JudgmentRules {
  final List<Rule> all;

  /** For each position and constructor, the rules with that constructor there. Bit i is rule i. */
  private final List<Map<Constructor<?>, BitSet>> byRoot = new ArrayList<>();

  /** For each position, the rules with a variable, a literal or a call there. */
  private final List<BitSet> withoutRoot = new ArrayList<>();

  JudgmentRules(Judgment judgment, List<Rule> rules) {
    all = List.copyOf(rules);
    for (int position = 0; position < judgment.positions().size(); position++) {
      Map<Constructor<?>, BitSet> rooted = new HashMap<>();
      BitSet others = new BitSet();
      for (int i = 0; i < all.size(); i++) {
        if (all.get(i).conclusion().argument(position) instanceof Node<?> node && !node.isCall()) {
          rooted.computeIfAbsent(node.constructor(), unused -> new BitSet()).set(i);
        } else {
          others.set(i);
        }
      }
      byRoot.add(rooted);
      withoutRoot.add(others);
    }
  }

  /** Returns the rules in order, less those with another constructor than the atom's at a root. */
  List<Rule> candidates(Atom atom) {
    BitSet kept = new BitSet();
    kept.set(0, all.size());
    for (int position = 0; position < byRoot.size(); position++) {
      if (atom.argument(position) instanceof Node<?> node && !node.isCall()) {
        BitSet fitting = (BitSet) withoutRoot.get(position).clone();
        fitting.or(byRoot.get(position).getOrDefault(node.constructor(), new BitSet()));
        kept.and(fitting);
      }
    }
    List<Rule> candidates = new ArrayList<>();
    for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
      candidates.add(all.get(i));
    }
    return candidates;
  }
}
