package mdt.app.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mdt.app.report.Json;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;

/** Writes a graph in Graphviz's language. */
public final class GraphDot {
  private GraphDot() {}

  public static String of(PrintedGraph printed) {
    StringBuilder dot = new StringBuilder("digraph reductions {\n");
    dot.append("  label=" + quoted(List.of(printed.summary())) + ";\n");
    dot.append("  node [shape=box, fontname=monospace, fontsize=11];\n  edge [fontsize=10];\n");
    for (int term = 0; term < printed.size(); term++) {
      List<String> label = new ArrayList<>(printed.label(term));
      if (printed.fate(term) != Fate.STEPS) {
        label.add("(" + Json.word(printed.fate(term)) + ")");
      }
      String style = style(printed.fate(term)) + (term == 0 ? ", penwidth=2" : "");
      dot.append("  " + term + " [label=" + quoted(label) + style + "];\n");
    }
    for (Edge edge : printed.graph.edges()) {
      String label = quoted(printed.label(edge));
      dot.append("  " + edge.from() + " -> " + edge.to() + " [label=" + label + "];\n");
    }
    return dot.append("}\n").toString();
  }

  private static String style(Fate fate) {
    return switch (fate) {
      case STEPS -> "";
      case RESULT -> ", style=filled, fillcolor=palegreen";
      case STUCK, UNSOUND -> ", style=filled, fillcolor=lightpink";
      case ABORTED -> ", style=filled, fillcolor=moccasin";
      case UNEXPLORED -> ", style=dashed";
    };
  }

  // Graphviz reads HTML's entities even in a plain label.
  private static String quoted(List<String> lines) {
    return lines.stream()
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .map(line -> line.replaceAll("\\p{Cc}", "?"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
