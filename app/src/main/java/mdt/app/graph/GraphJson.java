package mdt.app.graph;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import mdt.app.report.Json;
import mdt.app.report.StepJson;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.run.ReductionGraph.Fate;

/** Adds a graph's fields to a program's JSON result. */
public final class GraphJson {
  private GraphJson() {}

  public static void addTo(JsonObject result, PrintedGraph printed) {
    JsonArray terms = new JsonArray();
    for (int term = 0; term < printed.size(); term++) {
      JsonObject entry = new JsonObject();
      entry.addProperty("term", printed.whole(term));
      entry.addProperty("fate", Json.word(printed.fate(term)));
      printed.message(term).ifPresent(text -> entry.addProperty("message", text));
      StepJson.addEffects(entry, printed.state(term));
      terms.add(entry);
    }
    JsonArray edges = new JsonArray();
    for (Edge edge : printed.graph.edges()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("from", edge.from());
      entry.addProperty("to", edge.to());
      StepJson.addRules(entry, edge.step());
      StepJson.addEffects(entry, printed.effects(edge));
      edges.add(entry);
    }
    result.add("terms", terms);
    result.add("edges", edges);
    PrintedGraph.FINAL_FATES.forEach(
        (fate, field) -> result.add(field, numbers(printed.graph.with(fate))));
    result.add("cycles", Json.array(printed.cycles, GraphJson::numbers));
    result.addProperty("complete", printed.graph.with(Fate.UNEXPLORED).isEmpty());
  }

  private static JsonArray numbers(List<Integer> terms) {
    return Json.array(terms, JsonPrimitive::new);
  }
}
