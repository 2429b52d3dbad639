package mdt.core.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CyclesTest {
  @Test
  void eachSetOfTermsThatLeadToEachOtherHasOneCycle() {
    SplittableRandom random = new SplittableRandom(16);
    int seen = 0;
    for (int round = 0; round < 300; round++) {
      int size = 1 + random.nextInt(12);
      MutableGraph<Integer> model = GraphBuilder.directed().allowsSelfLoops(true).build();
      model.addNode(0);
      IntStream.range(1, size).forEach(term -> model.putEdge(random.nextInt(term), term));
      IntStream.range(0, random.nextInt(6))
          .forEach(unused -> model.putEdge(random.nextInt(size), random.nextInt(size)));
      BiPredicate<Integer, Integer> leadsTo =
          (from, to) ->
              model.successors(from).stream()
                  .anyMatch(next -> Graphs.reachableNodes(model, next).contains(to));

      List<List<Integer>> cycles =
          new ReductionGraph(
                  List.of(),
                  model.edges().stream()
                      .map(
                          edge -> new ReductionGraph.Edge(edge.source(), edge.target(), null, null))
                      .toList())
              .cycles();

      assertEquals(
          IntStream.range(0, size)
              .filter(
                  term ->
                      leadsTo.test(term, term)
                          && IntStream.range(0, term)
                              .noneMatch(
                                  earlier ->
                                      leadsTo.test(term, earlier) && leadsTo.test(earlier, term)))
              .boxed()
              .toList(),
          cycles.stream().map(cycle -> cycle.get(0)).toList());
      for (List<Integer> cycle : cycles) {
        for (int i = 0; i < cycle.size(); i++) {
          assertTrue(
              model.hasEdgeConnecting(cycle.get(i), cycle.get((i + 1) % cycle.size())),
              cycle + " in " + model);
        }
      }
      seen += cycles.size();
    }
    assertTrue(seen > 100);
  }
}
