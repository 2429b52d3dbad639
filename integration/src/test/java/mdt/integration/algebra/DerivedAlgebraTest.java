package mdt.integration.algebra;

import static mdt.integration.Mdt.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import mdt.api.eval.Emission;
import mdt.api.limit.Limits;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.search.Finding;
import mdt.core.search.Tester;
import mdt.core.text.Source;
import mdt.integration.Features;
import mdt.integration.Mdt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivedAlgebraTest {
  private static final String EXAMPLES = "../examples/features/";
  private static final String EFFECTS = "src/test/resources/effects/";
  private static final String CORE = "arith,lambda,env,bool,fix,compare";

  private static Outcome run(
      Language language, String program, Engine engine, List<Emission> emitted) {
    return Interpreter.of(language)
        .emitting(emitted::add)
        .run(Source.of("p", program), engine, Long.MAX_VALUE);
  }

  private static String shown(Language language, Outcome outcome) {
    return Printer.of(language)
        .show(outcome.value().orElseThrow(() -> new AssertionError(outcome)));
  }

  /** Only the rules count steps. */
  private static void assertWithoutTheRules(Language language, String program, String expected) {
    Outcome outcome = run(language, program, Engine.ALGEBRA, new ArrayList<>());
    assertEquals(expected, shown(language, outcome));
    assertEquals(OptionalLong.empty(), outcome.steps());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        CORE + ",maybe # (fun (m : Maybe Int) => m orelse 0) (just (1 + 2)) # 3",
        CORE + ",records # {| a = 1 + 1, b = fun (x : Int) => x * 3 |}.b {| c = 5 |}.c # 15",
        CORE
            + ",variants # let (k : Int) = 10 in case tag[<| a : Int, b : Int |>] b 1 of <| a x => x, b x => x + k |> # 11",
        CORE
            + ",polymorphism # let (k : Int) = 1 in (tfun A => fun (f : Int -> A) => f k) [Bool] (fun (k : Int) => k < 2) # true",
        CORE
            + ","
            + EXAMPLES
            + "reader.mdtf # ask + (local 5 within ask * (local 7 within ask)) # 35",
        CORE + "," + EXAMPLES + "register.mdtf # poke 5 + peek * peek # 25",
        CORE + ",output," + EFFECTS + "loops.mdtf # 1 + block (2 + break 7) # 8",
        "stlc,booleans,let # let t = true in (fun f : Bool -> Bool => fun x : Bool => f x) (fun y : Bool => t) # fun x : Bool => (fun y : Bool => true) x",
        "stlc,system-f # (tfun A => fun x : A => x) [B -> B] # fun x : B -> B => x",
        "booleans,naturals # if iszero (pred (succ 0)) then succ (succ 0) else 0 # succ (succ 0)"
      })
  void eachShapeOfRuleGivesWhatTheRulesGive(String features, String program, String expected) {
    Language language = Features.named(features);
    assertEquals(
        expected, shown(language, run(language, program, Engine.RULES, new ArrayList<>())));
    assertWithoutTheRules(language, program, expected);
  }

  @Test
  void aLoopThroughATextFeatureNeedsNoStack() {
    assertWithoutTheRules(
        Features.named(CORE + ",variants"),
        "(fix (f : Int -> Int) (n : Int) => case (if n < 1 then tag[<| a : Int, b : Int |>] a 7 else tag[<| a : Int, b : Int |>] b (n - 1)) of <| a x => x, b y => f y |>) "
            + (Limits.CALL_DEPTH + 1),
        "7");
  }

  @Test
  void onlyTheConstructorThatFitsNoShapePays() {
    Language language = Features.named(CORE + "," + EXAMPLES + "records.mdtf");
    assertWithoutTheRules(
        language,
        "(fix (f : Int -> Int) (n : Int) => if n < 1 then (rec {A = n + 1}).A else f (n - 1)) "
            + Limits.CONTEXT_DEPTH,
        "1");
  }

  @Test
  void whenTheRulesTakeOverNothingIsEmittedTwice() {
    Language language =
        Features.named("arith,lambda,unit,output,references," + EXAMPLES + "records.mdtf");
    List<Emission> emitted = new ArrayList<>();
    Outcome outcome =
        run(
            language,
            "do print 1 then do print !((rec {A = ref 2}).A) then 3",
            Engine.ALGEBRA,
            emitted);
    assertTrue(outcome.steps().isPresent());
    assertEquals("3", shown(language, outcome));
    assertEquals(
        List.of("1", "2"),
        emitted.stream().map(one -> Printer.of(language).show(one.value())).toList());
  }

  @Test
  void featuresSaysWhenAFileMakesAValueOfAWrittenForm(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("inert.mdtf"),
            """
      feature inert
      uses application
      needs arith

      syntax
        e ::= inert

      -----------  V-Inert
      value inert

      value v
      --------------- V-Applied
      value (inert v)

      ---------------------- T-Inert
      Γ ▷ inert : Int -> Int
      """);
    mdt("features", "--features=arith,lambda", file)
        .prints("app: its case does not know rule V-Applied; so the rules run all");
    mdt("run", "--json", "--features=arith,lambda", file, "-e", "inert 1")
        .exits(0)
        .prints("\"steps\":0");
    assertFalse(mdt("features").out().contains("does not know"));
  }

  @Test
  void featuresSaysHowEachConstructorIsEvaluatedAndWhy() {
    String out =
        Mdt.withLibrary(
                "arith,maybe,records", "", "features", "--feature-path", EXAMPLES + "minimum.mdtf")
            .out();
    assertTrue(out.contains("written   lit, add, sub, mul"), out);
    assertTrue(out.contains("derived   record, project"), out);
    String json = mdt("features", "--json", "--feature-path", EXAMPLES + "records.mdtf").out();
    String both =
        Mdt.withLibrary("arith,lambda,output", "", "features", EFFECTS + "both.mdtf").out();
    assertTrue(both.contains("rule E-Both has several steps among its premises"), both);
    assertTrue(
        json.contains(
            "\"evaluation\":\"rules\",\"reason\":\"rule E-Head has a step among its premises"),
        json);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(
      strings = {
        Features.NINETEEN,
        "stlc,system-f,booleans,naturals,let,products",
        "arith,lambda,env,bool,"
            + EXAMPLES
            + "reader.mdtf,"
            + EXAMPLES
            + "stack.mdtf,"
            + EXAMPLES
            + "strings.mdtf"
      })
  void generatedProgramsAgreeAndSeldomNeedTheRules(String features) {
    Finding agreement =
        Tester.of(Features.named(features)).test(1, 300).findings().stream()
            .filter(one -> one.name().equals("the algebra agrees with the rules"))
            .findAny()
            .orElseThrow();
    assertEquals(Optional.empty(), agreement.counterexample());
    assertTrue(
        agreement.tested() > 100 && agreement.cutOff() < agreement.tested() / 20,
        agreement::toString);
  }
}
