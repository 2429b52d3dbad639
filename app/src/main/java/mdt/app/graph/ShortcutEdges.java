package mdt.app.graph;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.graph.Traverser;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import mdt.core.run.ReductionGraph.Edge;

/**
 * A layered layout spends room and time on an arrow in every layer that it crosses. If a graph has
 * too many such crossings, its long arrows are drawn as shortcuts: each ends in a small box that
 * says "to #3".
 */
final class ShortcutEdges {
  private static final int MOST_LAYERS_PASSED = 2_500;

  private ShortcutEdges() {}

  /** Tells which steps are drawn as shortcuts. */
  static Predicate<Edge> of(PrintedGraph printed) {
    if (layersPassed(printed) <= MOST_LAYERS_PASSED) {
      return edge -> false;
    }
    // Terms are numbered as they are reached, so the first step to each is on a shortest path.
    Map<Integer, Integer> distances = new HashMap<>(Map.of(0, 0));
    ToIntFunction<Integer> distance = term -> distances.getOrDefault(term, 0);
    printed
        .graph
        .edges()
        .forEach(edge -> distances.putIfAbsent(edge.to(), distance.applyAsInt(edge.from()) + 1));
    return edge ->
        edge.from() != edge.to()
            && distance.applyAsInt(edge.to()) != distance.applyAsInt(edge.from()) + 1;
  }

  /**
   * Estimates how many layers all the arrows cross, by placing each term below all the terms that
   * lead to it. Arrows that close a cycle do not affect the placing.
   */
  private static long layersPassed(PrintedGraph printed) {
    int[] layers = new int[printed.size()];
    BitSet placed = new BitSet();
    Traverser<Integer> steps =
        Traverser.forGraph(term -> Lists.transform(printed.leaving.get(term), Edge::to));
    for (int term : ImmutableList.copyOf(steps.depthFirstPostOrder(0)).reverse()) {
      placed.set(term);
      for (Edge edge : printed.leaving.get(term)) {
        if (!placed.get(edge.to())) {
          layers[edge.to()] = Math.max(layers[edge.to()], layers[term] + 1);
        }
      }
    }
    return printed.graph.edges().stream()
        .mapToLong(edge -> Math.max(0, Math.abs(layers[edge.to()] - layers[edge.from()]) - 1))
        .sum();
  }
}
