package mdt.core.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.define.Programs;
import mdt.api.eval.Emission;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Effects;
import mdt.core.derive.Solver;
import mdt.core.derive.Transition;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;
import mdt.core.run.ReductionGraph.Vertex;
import mdt.core.support.Interruption;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;

/** Builds a reduction graph, breadth first. */
final class Exploration {
  /**
   * What equal terms are merged by. What was emitted belongs to the steps, so that a loop that
   * prints is a cycle.
   *
   * @param abort the entity that ended the run with this term, if one did
   */
  record Point(Term<?> term, Map<Entity<?>, Term<?>> state, Optional<Emission> abort) {}

  private final Language language;
  private final Programs programs;
  private final Solver solver;
  private final Span start;
  private final Function<Point, Outcome> ending;

  private final Map<Point, Integer> numbers = new HashMap<>();
  private final List<Point> points = new ArrayList<>();
  private final List<Long> distances = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();

  /**
   * Prepares to explore.
   *
   * @param ending judges a point that takes no step
   */
  Exploration(
      Language language,
      Programs programs,
      Solver solver,
      Source source,
      Function<Point, Outcome> ending) {
    this.language = language;
    this.programs = programs;
    this.solver = solver;
    this.start = new Span(source, 0, 0);
    this.ending = ending;
  }

  ReductionGraph from(Term<?> program, long maxTerms, long maxSteps) {
    number(new Point(program, Effects.of(programs.step()).before(), Optional.empty()), 0);
    List<Vertex> terms = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Interruption.check();
      try {
        terms.add(visit(i, maxTerms, maxSteps));
      } catch (LimitExceeded limit) {
        terms.add(unexplored(points.get(i), String.valueOf(limit.getMessage())));
      }
    }
    return new ReductionGraph(List.copyOf(terms), List.copyOf(edges));
  }

  private Vertex visit(int from, long maxTerms, long maxSteps) {
    Point point = points.get(from);
    List<Transition> steps =
        point.abort().isPresent()
            ? List.of()
            : solver.transitions(programs.in(point.state()), point.term());
    if (steps.stream()
        .allMatch(
            step ->
                solver.isIdle(
                    programs.in(point.state()), point.term(), step.derivation().conclusion()))) {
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
      edges.add(
          new Edge(
              from,
              number(next.get(i), distance + 1),
              steps.get(i).step(),
              steps.get(i).effects()));
    }
    return new Vertex(point.term(), point.state(), Fate.STEPS, Optional.empty());
  }

  private Point after(Transition taken) {
    return taken.effects().emitted().stream()
        .filter(one -> language.aborts(one.entity()))
        .findFirst()
        .map(cause -> new Point(cause.value(), Map.of(), Optional.of(cause)))
        .orElseGet(
            () -> new Point(taken.step().after(), taken.effects().after(), Optional.empty()));
  }

  private int number(Point point, long distance) {
    return numbers.computeIfAbsent(
        point,
        unused -> {
          points.add(point);
          distances.add(distance);
          return points.size() - 1;
        });
  }

  private Vertex ended(Point point) {
    Outcome outcome = ending.apply(point);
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
    return new Vertex(
        point.term(), point.state(), Fate.UNEXPLORED, Optional.of(new Diagnostic(start, reason)));
  }

  /**
   * Returns the outcome of the worst ending. One that goes wrong is an answer, however much was
   * left unexplored.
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
