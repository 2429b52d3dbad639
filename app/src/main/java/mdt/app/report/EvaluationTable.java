package mdt.app.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.eval.ComposedAlgebra;

/**
 * Lists how each constructor is evaluated: by a case of the algebra that its feature wrote, by a
 * case derived from the rules, or by the step rules themselves.
 */
public final class EvaluationTable {
  private final Language language;
  private final List<ComposedAlgebra.Status> statuses;

  public EvaluationTable(Language language) {
    this.language = language;
    this.statuses = new ComposedAlgebra(language, Solver.of(language)).statuses();
  }

  public void print(PrintWriter out) {
    out.println("\nHow constructors are evaluated:");
    Multimaps.index(statuses, status -> language.owner(status.constructor()).name())
        .asMap()
        .forEach(
            (part, own) -> {
              out.println("  " + part);
              Multimaps.index(own, status -> List.of(status.kind(), status.reason()))
                  .asMap()
                  .values()
                  .forEach(
                      alike -> {
                        ComposedAlgebra.Status first = Iterables.get(alike, 0);
                        out.printf(
                            "    %-9s %s%s%n",
                            first.kind() == ComposedAlgebra.Kind.RULES
                                ? "by rules"
                                : Json.word(first.kind()),
                            alike.stream()
                                .map(status -> status.constructor().name())
                                .collect(Collectors.joining(", ")),
                            first.reason().isEmpty() ? "" : ": " + first.reason());
                      });
            });
  }

  public JsonArray toJson() {
    JsonArray entries = new JsonArray();
    for (ComposedAlgebra.Status status : statuses) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", status.constructor().name());
      entry.addProperty("sort", status.constructor().sort().name());
      entry.addProperty("feature", language.owner(status.constructor()).name());
      entry.addProperty("evaluation", Json.word(status.kind()));
      if (!status.reason().isEmpty()) {
        entry.addProperty("reason", status.reason());
      }
      entries.add(entry);
    }
    return entries;
  }
}
