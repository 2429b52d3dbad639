package mdt.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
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
}
