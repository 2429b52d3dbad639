package mdt.app.report;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.eval.ComposedAlgebra.Status;

/**
 * Lists how each constructor is evaluated: by a case of the algebra that its feature wrote, by a
 * case derived from the rules, or by the step rules themselves.
 */
public final class EvaluationTable {
  private final Language language;
  private final List<Status> statuses;

  public EvaluationTable(Language language) {
    this.language = language;
    this.statuses = new ComposedAlgebra(language, Solver.of(language)).statuses();
  }

  public void print(PrintWriter out) {
    out.println("\nHow constructors are evaluated:");
    ListMultimap<String, Status> byFeature = Multimaps.index(statuses, this::feature);
    for (String feature : byFeature.keySet()) {
      out.println("  " + feature);
      Multimaps.index(byFeature.get(feature), status -> List.of(status.kind(), status.reason()))
          .asMap()
          .values()
          .forEach(alike -> printRow(List.copyOf(alike), out));
    }
  }

  private static void printRow(List<Status> alike, PrintWriter out) {
    Status first = alike.get(0);
    out.printf(
        "    %-9s %s%s%n",
        first.kind() == ComposedAlgebra.Kind.RULES ? "by rules" : Json.word(first.kind()),
        String.join(", ", Lists.transform(alike, status -> status.constructor().name())),
        first.reason().isEmpty() ? "" : ": " + first.reason());
  }

  public JsonArray toJson() {
    JsonArray entries = new JsonArray();
    for (Status status : statuses) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", status.constructor().name());
      entry.addProperty("sort", status.constructor().sort().name());
      entry.addProperty("feature", feature(status));
      entry.addProperty("evaluation", Json.word(status.kind()));
      if (!status.reason().isEmpty()) {
        entry.addProperty("reason", status.reason());
      }
      entries.add(entry);
    }
    return entries;
  }

  private String feature(Status status) {
    return language.owner(status.constructor()).name();
  }
}
