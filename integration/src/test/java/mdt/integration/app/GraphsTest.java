package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ObjectArrays;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import mdt.integration.Mdt;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code mdt trace --all} and {@code --rule}. */
class GraphsTest {
  private static final Path CHOICE = Path.of("../examples/features/choice.mdtf");
  private static final Path ANY_ORDER = Path.of("../examples/textbook/any-order.mdtf");

  @TempDir private Path folder;

  private static Run trace(Path file, String features, String program, Object... options) {
    return Mdt.withLibrary(
        features,
        "",
        ObjectArrays.concat(new Object[] {"trace", file, "-e", program}, options, Object.class));
  }

  private Path choiceWith(String right, String wrong) throws IOException {
    return Files.writeString(
        folder.resolve("choice.mdtf"), Files.readString(CHOICE).replace(right, wrong));
  }

  @Test
  void listsResultsAbortsAndCyclesWithTheirEffects() {
    trace(
            CHOICE,
            "arith,references,exceptions,output",
            "(do print 1 then 1 or 1) + (eventually 1 or raise[Int] 3 or !(ref 4))",
            "--all")
        .matches("graphs/effects");
  }

  @Test
  void mergesTermsThatDifferInBoundNames() {
    JsonObject graph =
        trace(
                ANY_ORDER,
                "booleans",
                "(fun f : Bool -> Bool => f) ((fun g : Bool -> Bool => g) (fun x : Bool => x))",
                "--all",
                "--json")
            .exits(0)
            .json()
            .get(0);
    assertEquals(3, graph.getAsJsonArray("terms").size());
    assertEquals(
        List.of("0>1 [\"E-App2\",\"E-AppAbs\"]", "0>1 [\"E-AppAbs\"]", "1>2 [\"E-AppAbs\"]"),
        graph.getAsJsonArray("edges").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(edge -> edge.get("from") + ">" + edge.get("to") + " " + edge.get("rules"))
            .toList());
    assertEquals(
        "[2] [] true",
        graph.get("results") + " " + graph.get("cycles") + " " + graph.get("complete"));
  }

  @Test
  void aLoopThatPrintsIsACycle() throws IOException {
    Path chatty =
        choiceWith(
            "eventually e → e or eventually e",
            "eventually e → do print 1 then eventually e\n\nneeds arith, unit, output");
    trace(chatty, "arith", "eventually 0", "--all")
        .exits(0)
        .prints("results: none", "#0 → #1 → #2 → #0");
  }

  @Test
  void findsWhatGoesWrongOffTheFirstPath() throws IOException {
    Path wrong = choiceWith("Γ ▷ b : T", "Γ ▷ b : S");
    trace(wrong, "arith,unit", "(1 or unit) + 1").exits(0);
    trace(wrong, "arith,unit", "(1 or unit) + 1", "--all")
        .exits(1)
        .prints("stuck:\n  #2  stuck: no rule applies to unit + 1", "#3  2 : Int");
    trace(wrong, "arith,unit", "1 or unit", "--all").exits(1).prints("unsound:\n  #2");
    trace(wrong, "arith,unit", "1 or unit", "--rule=E-Right")
        .exits(1)
        .complains("the type is lost by rule E-Right");
  }

  @Test
  void statesItsLimitsAndStillWritesTheGraph() {
    String program = "(1 or 2) + (3 or 4)";
    trace(CHOICE, "arith", program, "--all", "--max-terms=5")
        .exits(3)
        .prints("5 terms and 4 steps; 3 terms not explored")
        .complains("term limit", "5 terms");
    trace(CHOICE, "arith", program, "--all", "--max-steps=1")
        .exits(3)
        .prints("3 terms and 2 steps")
        .complains("step limit");
    trace(CHOICE, "arith", program, "--all", "--max-terms=10")
        .exits(0)
        .prints("10 terms and 10 steps\n");
  }

  @Test
  void manyLongArrowsAreCutShort() throws IOException {
    Path counter =
        Files.writeString(
            folder.resolve("counter.mdtf"),
            """
      feature counter
      needs arith
      syntax
        e ::= count n

      --- T-Count
      Γ ▷ count n : Int

      where k = n + 1
      --- E-Up
      count n → count k

      --- E-Reset
      count n → count 0
      """);
    assertFalse(
        trace(counter, "arith", "count 0", "--all", "--format=html", "--max-terms=10")
            .exits(3)
            .out()
            .contains(">to #0<"));
    trace(counter, "arith", "count 0", "--all", "--format=html", "--max-terms=100")
        .exits(3)
        .prints(">to #0<");
  }

  @Test
  void aCounterexampleSaysHowToReplayIt() throws IOException {
    Path wrong = choiceWith("Γ ▷ b : T", "Γ ▷ b : S");
    String report =
        Mdt.withLibrary("arith,unit", "", "check", wrong)
            .exits(1)
            .prints("replay      mdt trace --rule E-Right")
            .out();
    UnaryOperator<String> line =
        label ->
            report
                .lines()
                .map(String::strip)
                .filter(one -> one.startsWith(label + "  "))
                .findFirst()
                .orElseThrow()
                .substring(label.length())
                .strip();
    assertEquals(
        line.apply("steps to"),
        trace(wrong, "arith,unit", line.apply("program"), "--json", "--rule", line.apply("by"))
            .json()
            .get(0)
            .get("term")
            .getAsString());
  }

  @Test
  void eachRouteCanBeChosenAndCertified() {
    String id = "(fun x : Bool => x) ";
    for (String route : List.of("E-AppAbs", "E-App2 > E-AppAbs", "E-App2 > E-App2 > E-AppAbs")) {
      String first =
          trace(
                  ANY_ORDER,
                  "booleans",
                  id + "(" + id + "(" + id + "true))",
                  "--certify",
                  "--rule",
                  route)
              .exits(0)
              .out()
              .lines()
              .toList()
              .get(1);
      assertTrue(first.endsWith("[" + route + "]   certified"), first);
    }
  }
}
