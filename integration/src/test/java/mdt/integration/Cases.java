package mdt.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.base.Ascii;
import com.google.common.io.Resources;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;

/** The conformance cases: programs of the standard language, with their expected results. */
public final class Cases {
  private Cases() {}

  public static List<JsonObject> all() throws IOException {
    List<JsonObject> cases = new ArrayList<>();
    for (String set : List.of("edge", "random")) {
      Resources.readLines(Resources.getResource("conformance/" + set + ".jsonl"), UTF_8)
          .forEach(line -> cases.add(JsonParser.parseString(line).getAsJsonObject()));
    }
    return cases;
  }

  public static Source source(JsonObject example) {
    Charset encoding =
        example.has("encoding") ? Charset.forName(example.get("encoding").getAsString()) : UTF_8;
    return Source.decode(
        example.get("name").getAsString(), example.get("source").getAsString().getBytes(encoding));
  }

  /** Fails unless the language gives every expected result. */
  public static void verify(Language language, Engine engine) throws IOException {
    Interpreter interpreter = Interpreter.of(language);
    Printer printer = Printer.of(language);
    List<JsonObject> cases = all();
    assertEquals(332, cases.size());
    for (JsonObject example : cases) {
      Outcome outcome = interpreter.run(source(example), engine, 1_000_000);
      Map<String, Object> found =
          new HashMap<>(
              Map.of("status", Ascii.toLowerCase(outcome.status().name()).replace('_', '-')));
      outcome.type().ifPresent(type -> found.put("type", printer.print(type)));
      outcome.value().ifPresent(value -> found.put("value", printer.show(value)));
      outcome.steps().ifPresent(steps -> found.put("steps", steps));
      outcome
          .problem()
          .ifPresent(
              problem ->
                  found.putAll(
                      Map.of("line", problem.span().line(), "column", problem.span().column())));
      for (String field : List.of("status", "type", "value", "steps", "line", "column")) {
        if (example.has(field) && (engine == Engine.RULES || !field.equals("steps"))) {
          assertEquals(
              example.get(field).getAsString(),
              String.valueOf(found.get(field)),
              example.get("name") + " " + field);
        }
      }
    }
  }
}
