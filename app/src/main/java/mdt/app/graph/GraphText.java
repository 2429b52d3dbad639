package mdt.app.graph;

import com.google.common.base.Joiner;
import java.util.List;
import mdt.app.report.Json;
import mdt.core.derive.Effect;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;
import mdt.core.typeset.TraceLine;

/** Lists each term with its steps, and then the final terms and the cycles. */
public final class GraphText {
  private GraphText() {}

  public static String of(PrintedGraph printed) {
    StringBuilder text = new StringBuilder();
    for (int term = 0; term < printed.size(); term++) {
      text.append(
          "#" + term + "  " + printed.excerpt(term) + beside("with ", printed.state(term)) + "\n");
      for (Edge edge : printed.leaving.get(term)) {
        String route = "[" + TraceLine.route(edge.step()) + "]" + beside("", printed.effects(edge));
        text.append("    → #" + edge.to() + "   " + route + "\n");
      }
      if (printed.fate(term) != Fate.STEPS) {
        text.append("    " + Json.word(printed.fate(term)) + "\n");
      }
    }
    text.append("\n" + printed.summary() + "\n");
    PrintedGraph.FINAL_FATES.forEach(
        (fate, heading) -> {
          List<String> lines =
              printed.graph.with(fate).stream().map(term -> finalTerm(printed, term)).toList();
          if (!lines.isEmpty() || fate == Fate.RESULT || fate == Fate.STUCK) {
            section(text, heading, lines);
          }
        });
    section(
        text,
        "cycles",
        printed.cycles.stream()
            .map(cycle -> "#" + Joiner.on(" → #").join(cycle) + " → #" + cycle.get(0))
            .toList());
    return text.toString();
  }

  private static String finalTerm(PrintedGraph printed, int term) {
    String headline = printed.message(term).orElseThrow().lines().findFirst().orElse("");
    return "#" + term + "  " + headline + beside("with ", printed.state(term));
  }

  private static String beside(String lead, List<Effect> effects) {
    return effects.isEmpty() ? "" : "   " + lead + Joiner.on("; ").join(effects);
  }

  private static void section(StringBuilder text, String heading, List<String> lines) {
    text.append(heading).append(lines.isEmpty() ? ": none\n" : ":\n");
    lines.forEach(line -> text.append("  ").append(line).append('\n'));
  }
}
