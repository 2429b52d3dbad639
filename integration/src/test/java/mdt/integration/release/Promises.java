package mdt.integration.release;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import mdt.testing.Run;

/**
 * What users may rely on in the output of {@code check --json} or {@code run --json}: each theorem
 * and lemma proved, each example passed, each program's result, and a status of 0.
 */
final class Promises {
  // Two features may give their lemmas one name.
  private final Multiset<String> made = HashMultiset.create();

  Promises(Run run) {
    if (run.exit() == 0) {
      made.add("the exit status is 0");
    }
    for (JsonObject line : run.json()) {
      entries(line, "theorems").forEach(theorem -> addProof("theorem", theorem));
      entries(line, "lemmas").forEach(lemma -> addProof("lemma", lemma));
      for (JsonObject example : entries(line, "examples")) {
        if (is("passed", example)) {
          made.add(
              "the example of %s on line %s passes"
                  .formatted(example.get("feature"), example.get("line")));
        }
      }
      if (is("ok", line)) {
        made.add(
            "%s gives %s of type %s%s"
                .formatted(
                    Path.of(line.get("file").getAsString()).getFileName(),
                    line.get("value"),
                    line.get("type"),
                    line.has("emitted") ? ", and emits " + line.get("emitted") : ""));
      }
    }
  }

  private void addProof(String kind, JsonObject verdict) {
    String proved = kind + " " + verdict.get("name") + " is proved";
    if (is("proved", verdict)) {
      made.add(proved);
    } else if (verdict.has("narrowed") && is("proved", verdict.getAsJsonObject("narrowed"))) {
      made.add(proved + " without its waivers");
    }
  }

  private static boolean is(String status, JsonObject entry) {
    return entry.has("status") && entry.get("status").getAsString().equals(status);
  }

  private static List<JsonObject> entries(JsonObject line, String field) {
    return line.has(field)
        ? line.getAsJsonArray(field).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }

  boolean areAny() {
    return !made.isEmpty();
  }

  /** Returns the promises that a later run does not keep, in order. */
  List<String> brokenBy(Run later) {
    return Multisets.difference(made, new Promises(later).made).stream().sorted().toList();
  }
}
