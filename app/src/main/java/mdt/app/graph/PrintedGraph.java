package mdt.app.graph;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mdt.api.syntax.Term;
import mdt.core.derive.Effect;
import mdt.core.derive.Effects;
import mdt.core.print.Excerpt;
import mdt.core.print.Printer;
import mdt.core.run.ReductionGraph;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;
import mdt.core.run.ReductionGraph.Vertex;
import mdt.core.text.Diagnostic;
import mdt.core.typeset.TraceLine;

/** A reduction graph in the language's notation. It has what all the formats show. */
public final class PrintedGraph {
  private static final int LONGEST_TERM = 10_000;
  private static final int LABEL_COLUMNS = 44;
  private static final int LABEL_LINES = 3;

  /** The ways in which a run can end, each with its heading in a summary. */
  static final ImmutableMap<Fate, String> FINAL_FATES =
      ImmutableMap.of(
          Fate.RESULT,
          "results",
          Fate.STUCK,
          "stuck",
          Fate.UNSOUND,
          "unsound",
          Fate.ABORTED,
          "aborted");

  final ReductionGraph graph;
  final List<List<Integer>> cycles;
  final ListMultimap<Integer, Edge> leaving;
  private final Map<Integer, Edge> arriving = new HashMap<>();
  private final Printer printer;
  private final Term<?> type;

  public PrintedGraph(ReductionGraph graph, Term<?> type, Printer printer) {
    this.graph = graph;
    this.cycles = graph.cycles();
    this.leaving = Multimaps.index(graph.edges(), Edge::from);
    this.printer = printer;
    this.type = type;
    graph.edges().forEach(edge -> arriving.putIfAbsent(edge.to(), edge));
  }

  int size() {
    return graph.terms().size();
  }

  Fate fate(int term) {
    return vertex(term).fate();
  }

  private Vertex vertex(int term) {
    return graph.terms().get(term);
  }

  /** Returns a term in full, unless it is huge. */
  String whole(int term) {
    return printer.brief(vertex(term).term(), LONGEST_TERM);
  }

  /** Returns about a line of a term, around the part that the step to it changed. */
  Excerpt excerpt(int term) {
    Edge edge = term == 0 || fate(term) == Fate.ABORTED ? null : arriving.get(term);
    return edge == null
        ? new Excerpt("", printer.brief(vertex(term).term()), "")
        : TraceLine.excerpt(edge.step(), vertex(term).term(), printer);
  }

  /** Returns how the threaded entities differ from their initial values. */
  List<Effect> state(int term) {
    return Effect.of(new Effects(vertex(0).state(), vertex(term).state(), List.of()), printer);
  }

  /** Returns a result with its type, or why a term is stuck, unsound, aborted or not explored. */
  Optional<String> message(int term) {
    return fate(term) == Fate.RESULT
        ? Optional.of(printer.show(vertex(term).term()) + " : " + printer.print(type))
        : vertex(term).problem().map(Diagnostic::message);
  }

  TraceLine line(Edge edge) {
    return TraceLine.of(edge.step(), printer);
  }

  List<Effect> effects(Edge edge) {
    return Effect.of(edge.effects(), printer);
  }

  /** Returns the lines that name an edge in a drawing: its last rule, and what it emits. */
  List<String> label(Edge edge) {
    return Stream.concat(
            Stream.of(Iterables.getLast(edge.step().rules()).name()),
            effects(edge).stream().filter(Effect::emitted).map(Effect::toString))
        .limit(LABEL_LINES)
        .map(line -> head(line, LABEL_COLUMNS))
        .toList();
  }

  /** Returns the few short lines that stand for a term in a drawing. */
  List<String> label(int term) {
    Excerpt excerpt = excerpt(term);
    int room = (LABEL_COLUMNS - 6) * LABEL_LINES;
    int before = Math.max(room / 4, room - length(excerpt.part() + excerpt.right()));
    List<String> lines =
        wrap(head(tail(excerpt.left(), before) + excerpt.part() + excerpt.right(), room));
    if (!state(term).isEmpty()) {
      lines.add(head("with " + Joiner.on("; ").join(state(term)), LABEL_COLUMNS));
    }
    return lines;
  }

  private static List<String> wrap(String text) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (length(rest) > LABEL_COLUMNS) {
      int most = rest.offsetByCodePoints(0, LABEL_COLUMNS);
      int space = rest.lastIndexOf(' ', most);
      int end = space > most / 2 ? space : most;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static String head(String text, int room) {
    return length(text) <= room
        ? text
        : text.substring(0, text.offsetByCodePoints(0, room - 1)) + "…";
  }

  private static String tail(String text, int room) {
    return length(text) <= room
        ? text
        : "…" + text.substring(text.offsetByCodePoints(text.length(), 1 - room));
  }

  String summary() {
    int unexplored = graph.with(Fate.UNEXPLORED).size();
    return count(size(), "term")
        + " and "
        + count(graph.edges().size(), "step")
        + (unexplored == 0
            ? ""
            : "; " + count(unexplored, "term") + " not explored, so there may be more");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
