package mdt.integration.app;

import static mdt.integration.Mdt.STANDARD;
import static mdt.integration.Mdt.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.integration.Mdt;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir private Path folder;

  @Test
  void checkReportsFeaturesTheoremsAndTypes() {
    mdt("check", STANDARD, "-e", "1 + 2", "--explain", "E-Add").matches("commands/check");
  }

  @Test
  void plainArgumentsMeanWhatTheyDoBesideOtherOptions() throws IOException {
    String file = Files.writeString(folder.resolve("a b.mdt"), "6 * 7").toString();
    List<List<String>> phrases =
        List.of(
            List.of(file),
            List.of("-"),
            List.of(""),
            List.of("run"),
            List.of("@" + file),
            List.of("--"),
            List.of("--json"),
            List.of("-e"),
            List.of("-e", "1 + 2"),
            List.of("-e", "-1"),
            List.of("-e", "type"),
            List.of("-e", "\"${user.dir}\""),
            List.of("-e", "-"),
            List.of("-e", ""),
            List.of("--features"),
            List.of("--features", "lambda,arith"),
            List.of("--features", "env,"),
            List.of("--features", ",env"),
            List.of("--features", "\"env,arith\""),
            List.of("--features", "env, arith"),
            List.of("--wrong", "1"));
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      List<String> words =
          new ArrayList<>(
              List.of(List.of("run", "type", "trace").get(i % 3), "--features", "arith"));
      random.ints(1 + i % 4, 0, phrases.size()).forEach(k -> words.addAll(phrases.get(k)));

      Run plain = Mdt.withInput("1", words.toArray());
      // Only picocli reads these two, and the other arguments keep their places.
      words.set(1, "--features=arith");
      words.set(2, "--timeout=60");
      assertEquals(Mdt.withInput("1", words.toArray()), plain, words.toString());
    }
  }

  @Test
  void checkPrintsOneObject() {
    List<JsonObject> lines =
        mdt("check", "--json", "--features=arith", "-e", "1 +").exits(1).json();
    JsonObject result = Iterables.getOnlyElement(lines);
    assertEquals("[\"arith\"]", result.get("features").toString());
    Map<String, String> statuses = new HashMap<>();
    for (var element : result.getAsJsonArray("theorems")) {
      JsonObject theorem = element.getAsJsonObject();
      assertTrue(theorem.get("cases").getAsInt() > 0);
      statuses.put(theorem.get("name").getAsString(), theorem.get("status").getAsString());
    }
    assertEquals(
        Map.of("preservation", "proved", "progress", "proved", "safety", "proved"), statuses);
    JsonObject file = result.getAsJsonArray("files").get(0).getAsJsonObject();
    assertEquals("syntax-error", file.get("status").getAsString());
  }

  @Test
  void runReadsStandardInputAndCountsSteps() {
    assertEquals("7 : Int", Mdt.withInput("1 + 2 * 3", "run", "-").exits(0).out().strip());
    assertEquals(
        "{\"file\":\"-e\",\"status\":\"ok\",\"type\":\"Int\",\"value\":\"7\",\"steps\":2}",
        mdt("run", "--json", "--engine", "rules", "-e", "1 + 2 * 3").exits(0).out().strip());
  }

  @Test
  void allFilesAreDoneAndTheHighestStatusWins() throws IOException {
    Path wrong = Files.writeString(folder.resolve("say \"no\".mdt"), "\n1 2");
    Path good = Files.writeString(folder.resolve("good.mdt"), "1");
    List<JsonObject> lines =
        mdt("run", "--json", wrong, folder.resolve("absent"), folder, good).exits(2).json();
    assertEquals(
        List.of("type-error", "unreadable", "unreadable", "ok"),
        lines.stream().map(line -> line.get("status").getAsString()).toList());
    assertEquals(wrong.toString(), lines.get(0).get("file").getAsString());
    assertEquals(2, lines.get(0).get("line").getAsInt());
    assertEquals("", mdt("type", wrong).exits(1).complains(wrong + ":2:", "^").out());
  }

  @Test
  void limitsExitThree() {
    mdt("run", "--max-steps=1", "-e", "1 + 2 + 3").exits(3);
    mdt("run", "--max-steps=2", "-e", "1 + 2 + 3").exits(0);
    mdt("trace", "--max-steps=1", "-e", "1 + 2 + 3").exits(3).prints("3 + 3");
  }

  @Test
  void timeoutStopsAProgramThatWouldTakeYears() {
    String twice = "(fun (f : Int -> Int) => fun (x : Int) => f (f x)) (";
    String program = twice.repeat(60) + "fun (x : Int) => x" + ")".repeat(60) + " 0";
    mdt("run", "--timeout=0.2", "-e", program).exits(3).complains("time limit");
  }

  @Test
  void derivationsAreIndentedAndBounded() {
    mdt("type", "--derivation", "-e", "1 + 2").exits(0).prints("Int\n[T-Add]", "\n  [T-Lit]");
    mdt(
            "type",
            "--derivation",
            "-e",
            IntStream.range(0, 1100).mapToObj(Integer::toString).collect(Collectors.joining("+")))
        .exits(0)
        .prints("cut off after 2000 lines");
  }

  @Test
  void traceNamesTheRulesDownToTheRedex() {
    mdt("trace", "-e", "1 + 2 * 3").exits(0).prints("→ 1 + 6   [E-Add2 > E-Mul]", "7 : Int");
    List<JsonObject> lines = mdt("trace", STANDARD, "--json", "-e", "1 + 2 * 3").exits(0).json();
    assertEquals("E-Mul", lines.get(0).get("rule").getAsString());
  }

  @Test
  void wrongUsageExitsTwoWithAdvice() {
    mdt().exits(2).complains("Usage");
    mdt("chekc").exits(2).complains("did you mean 'check'");
    mdt("check", "--features=lamda").exits(2).complains("did you mean 'lambda'");
    mdt("check", "--explain=E-Ad").exits(2).complains("did you mean 'E-Add'");
    mdt("run").exits(2).complains("no program");
    mdt("run", "--engine=steam", "-e", "1").exits(2).complains("steam");
    mdt("run", "--max-steps=-1", "-e", "1").exits(2).complains("--max-steps");
    mdt("run", "--timeout=0", "-e", "1").exits(2).complains("--timeout");
    mdt("trace", "-e", "1", "-e", "2").exits(2).complains("one program");
    mdt("run", "--help").exits(0).prints("--engine");
  }

  @Test
  void traceCertifiesEachStep() {
    mdt("trace", STANDARD, "--certify", "-e", "1 + 2").exits(0).prints("[E-Add]   certified");
  }

  @Test
  void exportWritesACoqProject() {
    mdt("export", "coq", "--features=arith", "-o", folder).exits(0).prints("_CoqProject");
    assertTrue(Files.exists(folder.resolve("_CoqProject")));
  }

  @Test
  void rulesPrintsTheComposedDefinition() {
    mdt("rules", "--features=arith").exits(0).prints("T-Add");
  }

  @Test
  void testPrintsTheSeedAndSaysThatItIsNoProof() {
    mdt("test", "--features=arith", "--seed=5", "--seconds=0.5")
        .exits(0)
        .prints("Testing arith with --seed 5", "not a proof");
    JsonObject report =
        mdt("test", "--features=arith", "--seed=5", "--seconds=0.2", "--json")
            .exits(0)
            .json()
            .get(0);
    assertEquals(5, report.get("seed").getAsLong());
    assertTrue(report.getAsJsonObject("coverage").has("T-Add"));
    mdt("test", "--seconds=0").exits(2).complains("--seconds", "not a positive number");
  }

  @Test
  void syntaxOfAFeatureThatIsLeftOutNamesIt() {
    mdt("run", STANDARD, "-e", "if true then 1 else 2")
        .exits(1)
        .complains("the feature bool, not loaded here: add bool to --features");
    mdt("run", STANDARD, "-e", "(1, ").exits(1).complains("the feature pairs");
    assertFalse(mdt("run", STANDARD, "-e", "1 + x").exits(1).err().contains("not loaded"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          arith,lambda; 1 + true; bool
          arith,lambda; (1, 1); pairs
          arith,lambda; 1 < 2; compare
          arith,lambda; x + true;
          arith,lambda; (fun (x : Bool) => x) 1;
          arith,lambda; fun (x : Bool) => x + 1;
          """)
  void aFeatureIsNamedOnlyIfLoadingItWouldHelp(String features, String program, String missing) {
    String errors = mdt("type", "--features", features, "-e", program).exits(1).err();
    assertEquals(missing != null, errors.contains("not loaded"), errors);
    assertTrue(missing == null || errors.contains("the feature " + missing + ","), errors);
  }

  @Test
  void thousandsOfFunctionsTraceToTheEnd() {
    String chain =
        IntStream.range(1, 2000)
            .mapToObj(
                i -> "let (f" + i + " : Int -> Int) = fun (x : Int) => f" + (i - 1) + " x in ")
            .collect(Collectors.joining());
    Run run =
        mdt("trace", "-e", "let (f0 : Int -> Int) = fun (x : Int) => x in " + chain + "f1999 7")
            .exits(0);
    assertTrue(run.out().endsWith("7 : Int\n"));
    assertTrue(run.out().lines().allMatch(line -> line.length() < 700));
  }
}
