package mdt.app.graph;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import mdt.app.report.Json;
import mdt.app.report.Output;
import mdt.app.report.Tracer;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;

/** Adds a graph's fields to a program's answer. */
public final class GraphJson {
  private GraphJson() {}

  public static void addTo(JsonObject answer, PrintedGraph printed) {
    JsonArray terms = new JsonArray();
    for (int term = 0; term < printed.size(); term++) {
      JsonObject entry = new JsonObject();
      entry.addProperty("term", printed.whole(term));
      entry.addProperty("fate", Json.word(printed.fate(term)));
      printed.verdict(term).ifPresent(text -> entry.addProperty("message", text));
      Output.addEffects(entry, printed.state(term));
      terms.add(entry);
    }
    JsonArray edges = new JsonArray();
    for (Edge edge : printed.graph.edges()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("from", edge.from());
      entry.addProperty("to", edge.to());
      Tracer.addRules(entry, edge.step());
      Output.addEffects(entry, printed.effects(edge));
      edges.add(entry);
    }
    answer.add("terms", terms);
    answer.add("edges", edges);
    PrintedGraph.ENDINGS.forEach(
        (fate, field) -> answer.add(field, numbers(printed.graph.with(fate))));
    JsonArray cycles = new JsonArray();
    printed.cycles.forEach(cycle -> cycles.add(numbers(cycle)));
    answer.add("cycles", cycles);
    answer.addProperty("complete", printed.graph.with(Fate.UNEXPLORED).isEmpty());
  }

  private static JsonArray numbers(List<Integer> terms) {
    JsonArray array = new JsonArray();
    terms.forEach(array::add);
    return array;
  }
}
