package mdt.core.run;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.derive.Effects;
import mdt.core.derive.Step;
import mdt.core.text.Diagnostic;

/**
 * Every way in which a program can run, as far as it was explored.
 *
 * @param terms the program and then what it reaches, nearest first; a term's number is its index
 */
public record ReductionGraph(List<Vertex> terms, List<Edge> edges) {
  /** What a term does. */
  public enum Fate {
    /** It takes a step. */
    STEPS,
    /** It is finished, and has the program's type. */
    RESULT,
    /** It is not finished, and no rule applies. */
    STUCK,
    /** It is finished, but lacks the program's type. */
    UNSOUND,
    /** It is what an entity that aborts carried to the top. */
    ABORTED,
    /** Its steps lie beyond a limit. */
    UNEXPLORED
  }

  /**
   * A term, with the threaded entities as they then are.
   *
   * @param problem what is wrong with it, unless it steps or is a result
   */
  public record Vertex(
      Term<?> term, Map<Entity<?>, Term<?>> state, Fate fate, Optional<Diagnostic> problem) {}

  /** A step between the terms of two numbers. */
  public record Edge(int from, int to, Step step, Effects effects) {}

  /** Returns the numbers of the terms that have a fate. */
  public List<Integer> with(Fate fate) {
    return IntStream.range(0, terms.size())
        .filter(i -> terms.get(i).fate() == fate)
        .boxed()
        .toList();
  }

  /**
   * Returns one cycle in each strongly connected component that has any. It is a shortest cycle
   * through the component's first term, and its last term steps back to that first one.
   */
  public List<List<Integer>> cycles() {
    SetMultimap<Integer, Integer> forward = LinkedHashMultimap.create();
    SetMultimap<Integer, Integer> backward = LinkedHashMultimap.create();
    for (Edge edge : edges) {
      forward.put(edge.from(), edge.to());
      backward.put(edge.to(), edge.from());
    }
    // Kosaraju's algorithm: in this order, a walk backwards stays within one component.
    Set<Integer> placed = new HashSet<>();
    List<List<Integer>> cycles = new ArrayList<>();
    for (int start :
        ImmutableList.copyOf(Traverser.<Integer>forGraph(forward::get).depthFirstPostOrder(0))
            .reverse()) {
      if (!placed.contains(start)) {
        Set<Integer> component =
            ImmutableSet.copyOf(
                Traverser.<Integer>forGraph(term -> Sets.difference(backward.get(term), placed))
                    .breadthFirst(start));
        placed.addAll(component);
        shortestCycle(component, forward).ifPresent(cycles::add);
      }
    }
    cycles.sort(Comparator.comparing(cycle -> cycle.get(0)));
    return cycles;
  }

  private static Optional<List<Integer>> shortestCycle(
      Set<Integer> component, SetMultimap<Integer, Integer> forward) {
    int first = Collections.min(component);
    Map<Integer, Integer> cameFrom = new HashMap<>();
    for (int term :
        Traverser.<Integer>forGraph(one -> Sets.intersection(forward.get(one), component))
            .breadthFirst(first)) {
      if (forward.containsEntry(term, first)) {
        List<Integer> cycle = new ArrayList<>();
        for (Integer back = term; back != null; back = cameFrom.get(back)) {
          cycle.add(back);
        }
        return Optional.of(List.copyOf(Lists.reverse(cycle)));
      }
      forward.get(term).forEach(next -> cameFrom.putIfAbsent(next, term));
    }
    return Optional.empty();
  }
}
