package mdt.core.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.define.Programs;
import mdt.api.eval.Emission;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.derive.Effects;
import mdt.core.derive.Solver;
import mdt.core.derive.Transition;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;
import mdt.core.run.ReductionGraph.Vertex;
import mdt.core.support.Interruption;
import mdt.core.text.Diagnostic;
import mdt.core.text.Span;

/** Builds a reduction graph, breadth first. */
final class Exploration {
  /**
   * A vertex of the graph. Output belongs to the edges, so that a loop that prints is a cycle.
   *
   * @param abort the emission that ended the run with this term, if there was one
   */
  private record Point(Term<?> term, Map<Entity<?>, Term<?>> state, Optional<Emission> abort) {}

  private final Execution execution;
  private final long maxTerms;
  private final long maxSteps;
  private final Map<Point, Integer> numbers = new HashMap<>();
  private final List<Point> points = new ArrayList<>();
  private final List<Long> distances = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();

  Exploration(Execution execution, long maxTerms, long maxSteps) {
    this.execution = execution;
    this.maxTerms = maxTerms;
    this.maxSteps = maxSteps;
  }

  ReductionGraph graph() {
    Map<Entity<?>, Term<?>> initial = Effects.of(execution.programs().step()).before();
    number(new Point(execution.parsed().term(), initial, Optional.empty()), 0);
    List<Vertex> terms = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Interruption.check();
      try {
        terms.add(visit(i));
      } catch (LimitExceeded limit) {
        terms.add(unexplored(points.get(i), String.valueOf(limit.getMessage())));
      }
    }
    return new ReductionGraph(List.copyOf(terms), List.copyOf(edges));
  }

  private Vertex visit(int from) {
    Point point = points.get(from);
    Solver solver = execution.solver();
    Programs programs = execution.programs().in(point.state());
    List<Transition> steps =
        point.abort().isPresent() ? List.of() : solver.transitions(programs, point.term());
    if (steps.stream()
        .allMatch(step -> solver.isIdle(programs, point.term(), step.derivation().conclusion()))) {
      return ended(point);
    }
    long distance = distances.get(from);
    List<Point> next = steps.stream().map(this::after).toList();
    long fresh = next.stream().distinct().filter(one -> !numbers.containsKey(one)).count();
    if (fresh > 0 && distance >= maxSteps) {
      return unexplored(point, "step limit: some terms are more than " + maxSteps + " steps away");
    }
    if (fresh > 0 && points.size() + fresh > maxTerms) {
      return unexplored(point, "term limit: the program reaches more than " + maxTerms + " terms");
    }
    for (int i = 0; i < steps.size(); i++) {
      int to = number(next.get(i), distance + 1);
      edges.add(new Edge(from, to, steps.get(i).step(), steps.get(i).effects()));
    }
    return new Vertex(point.term(), point.state(), Fate.STEPS, Optional.empty());
  }

  private Point after(Transition taken) {
    Optional<Emission> abort = execution.language().abortAmong(taken.effects().emitted());
    return abort.isPresent()
        ? new Point(abort.get().value(), Map.of(), abort)
        : new Point(taken.step().after(), taken.effects().after(), abort);
  }

  private int number(Point point, long distance) {
    int number = numbers.computeIfAbsent(point, unused -> points.size());
    if (number == points.size()) {
      points.add(point);
      distances.add(distance);
    }
    return number;
  }

  private Vertex ended(Point point) {
    Outcome outcome =
        point.abort().isPresent()
            ? execution.aborted(execution.typed(), point.abort().get())
            : execution.ending(point.term(), point.state());
    Fate fate =
        switch (outcome.status()) {
          case OK -> Fate.RESULT;
          case ABORTED -> Fate.ABORTED;
          case UNSOUND -> Fate.UNSOUND;
          default -> Fate.STUCK;
        };
    return new Vertex(point.term(), point.state(), fate, outcome.problem());
  }

  private Vertex unexplored(Point point, String reason) {
    Diagnostic problem = new Diagnostic(new Span(execution.parsed().source(), 0, 0), reason);
    return new Vertex(point.term(), point.state(), Fate.UNEXPLORED, Optional.of(problem));
  }

  /**
   * Returns the outcome of the worst ending. A path that goes wrong is reported even if other paths
   * were left unexplored.
   */
  static Outcome verdict(ReductionGraph graph, Outcome typed) {
    for (Map.Entry<Fate, Outcome.Status> worst :
        List.of(
            Map.entry(Fate.UNSOUND, Outcome.Status.UNSOUND),
            Map.entry(Fate.STUCK, Outcome.Status.STUCK),
            Map.entry(Fate.ABORTED, Outcome.Status.ABORTED),
            Map.entry(Fate.UNEXPLORED, Outcome.Status.LIMIT))) {
      List<Integer> terms = graph.with(worst.getKey());
      if (!terms.isEmpty()) {
        return typed.failed(
            worst.getValue(), graph.terms().get(terms.get(0)).problem().orElseThrow());
      }
    }
    return typed;
  }
}
