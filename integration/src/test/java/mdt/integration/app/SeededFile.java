package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mdt.integration.Mdt;

/** A feature file with a bug in it. */
record SeededFile(Path file) {
  /** Writes a copy of a file, without its examples and with one piece replaced. */
  static SeededFile of(Path original, String right, String wrong, Path folder) throws IOException {
    String text = Files.readString(original);
    assertTrue(text.contains(right), right);
    return new SeededFile(
        Files.writeString(
            folder.resolve(original.getFileName()),
            text.substring(0, text.indexOf("example")).replace(right, wrong)));
  }

  /** It is left unproved at its rule, and shown by a small program. */
  void assertCaught(String features, String theorem, String rule) {
    JsonObject unproved =
        named(
            Mdt.withLibrary(features, "", "check", "--json", file)
                .exits(1)
                .json()
                .get(0)
                .getAsJsonArray("theorems"),
            theorem);
    assertEquals(
        rule, unproved.getAsJsonArray("open").get(0).getAsJsonObject().get("rule").getAsString());
    JsonObject tested =
        named(
            Mdt.withLibrary(features, "", "test", "--json", "--seed=1", "--seconds=60", file)
                .exits(1)
                .json()
                .get(0)
                .getAsJsonArray("properties"),
            theorem);
    String program = tested.getAsJsonObject("counterexample").get("program").getAsString();
    assertTrue(program.length() <= 70, program);
    Mdt.withLibrary(features, "", "type", file, "-e", program).exits(0);
  }

  private static JsonObject named(JsonArray all, String name) {
    return all.asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(one -> one.get("name").getAsString().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
