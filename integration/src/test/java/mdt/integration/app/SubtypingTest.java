package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.core.discover.Discovery;
import mdt.core.search.TestReport;
import mdt.core.search.Tester;
import mdt.integration.Features;
import mdt.integration.Mdt;
import mdt.testing.Coq;
import mdt.testing.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Subtyping, records and variants on the command line. */
class SubtypingTest {
  private static final String SMALL =
      "arith,lambda,bool,pairs,lists,references,variants,record-subtyping";
  private static final Path BOUNDED = Path.of("../examples/textbook/fsub.mdtf");
  private static final String UNSURE = "the search for a type is incomplete";

  @TempDir Path folder;

  private static Run with(String features, Object... arguments) {
    return Mdt.withLibrary(features, "", arguments);
  }

  @Test
  void nineteenFeaturesAreProvedTogether() {
    with(Features.NINETEEN, "check", "--strict")
        .exits(0)
        .prints("preservation: proved", "progress: proved", "safety: proved");
  }

  @ParameterizedTest
  @ValueSource(strings = {Features.NINETEEN, "stlc,booleans,naturals,references,record-subtyping"})
  @Tag("slow")
  void coqAcceptsThem(String features) throws Exception {
    with(features, "export", "coq", "-o", folder).exits(0);
    Coq.assertClosed(folder.resolve("Language.v"));
  }

  @Test
  void withPatternsPreservationIsProved() {
    with("arith,lambda,env,patterns,subtyping", "check")
        .exits(0)
        .prints("preservation: proved", "progress: waived by patterns");
  }

  @Test
  void systemFSubIsProved() throws Exception {
    Mdt.mdt("check", "--strict", BOUNDED)
        .exits(0)
        .prints("preservation: proved", "progress: proved");
    Mdt.mdt("export", "coq", BOUNDED, "-o", folder).exits(0);
    Coq.assertClosed(folder.resolve("Language.v"));
  }

  @Test
  @Tag("slow")
  void theSearchDoubtsAContextThatNoProgramHas() {
    Tester.of(
            Discovery.find(getClass().getClassLoader(), List.of(BOUNDED)).compose(List.of("fsub")))
        .test(1, 1_000)
        .findings()
        .forEach(
            finding -> assertEquals(Optional.empty(), finding.counterexample(), finding.name()));
  }

  @Test
  void systemFSubIsTypedThroughItsBounds() {
    Mdt.mdt(
            "type",
            BOUNDED,
            "-e",
            "tfun A <: Top -> Top => tfun B <: A => fun f : B => (fun g : A => g f) f")
        .exits(0)
        .prints("forall A <: Top -> Top. forall B <: A. B -> Top");
    Mdt.mdt("type", BOUNDED, "-e", "(tfun A <: Top -> Top => fun x : A => x) [Top]")
        .exits(1)
        .complains("Top <: Top -> Top, which does not hold");
  }

  /** Ghelli's example, on which the comparison of two types never ends. */
  @Test
  void anEndlessComparisonReachesALimit() {
    String bound = "(forall A <: Top. forall Z <: (forall B <: A. forall Z <: B. Z). Z)";
    Mdt.mdt(
            "type",
            BOUNDED,
            "-e",
            "tfun C <: "
                + bound
                + " => fun x : C => (fun y : (forall D <: C. forall Z <: D. Z) => y) x")
        .exits(3)
        .complains("subtyping limit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "covariant-data",
        "capabilities",
        "numbers",
        "variant-subtyping",
        "bottom",
        "quantifiers"
      })
  void aSoundBridgeIsProvedAndRunsItsExamples(String name) {
    with("arith,lambda,bool", "check", "src/test/resources/subtyping/" + name + ".mdtf")
        .exits(0)
        .prints("safety: proved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "(fun (r : {| b : Int |}) => r.b) {| a = true, b = 1 + 1 |} # 2 : Int",
        "if true then {| a = 1, b = 2 |} else {| b = 3, c = 4 |} # {| a = 1, b = 2 |} : {| b : Int |}",
        "if true then (fun (r : {| a : Int |}) => 1) else (fun (r : {| b : Int |}) => true) # <fun> : {| a : Int, b : Int |} -> Top",
        "case tag[<| a : Int, b : Bool |>] b true of <| b t => {| y = 2, x = t |}, a n => {| x = n, y = 1 |} |> # {| y = 2, x = true |} : {| y : Int, x : Top |}",
        "(fun (r : Ref Top) => do r := true then !r) (ref 1) # true : Top",
        "(fun (p : Top * Int) => snd p) (1, 2) # 2 : Int",
        "1 :: nil[Top] # 1 :: nil : [Top]"
      })
  void aProgramHasItsLeastTypeAndEachStepIsCertified(String program, String result) {
    assertEquals(result, with(SMALL, "run", "-e", program).exits(0).out().strip());
    with(SMALL, "trace", "--certify", "-e", program).exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "(fun (f : Top -> Int) => 1) (fun (x : Int) => x) # -e:1:30 # Int -> Int <: Top -> Int does not hold, since Top <: Int does not",
        "fun (r : Ref Int) => (r as Ref Top) # -e:1:23 # Ref Int <: Ref Top does not hold",
        "(1, 2) + 1 # -e:1:1 # Int * Int <: Int does not hold",
        "{| a = 1 |} as {| b : Int |} # -e:1:1 # since {| a : Int |} has b : S does not",
        "{| abc = 1 |}.abd # -e:1:15 # did you mean 'abc'?",
        "{| a = 1, b = 2, a = 3 |} # -e:1:4 # lacks a, which does not hold",
        "case tag[<| a : Int, b : Int |>] a 1 of <| a x => x |> # -e:1:10 # covers <| a : Int, b : Int |>, which does not hold",
        "case tag[<| a : Int |>] a 1 of <| a x => x, a y => y |> # -e:1: # omits a, which does not hold"
      })
  void aTypeErrorHasItsPlaceAndCause(String program, String place, String cause) {
    assertFalse(
        with(SMALL, "type", "-e", program).exits(1).complains(place, cause).err().contains(UNSURE));
  }

  @Test
  void whereThereIsNoLeastTypeTheErrorSaysSo() {
    with(SMALL, "type", "-e", "ref 1 := true").exits(1).complains(UNSURE);
    with(SMALL, "type", "-e", "fst (if true then (1, 2) else (1, true))")
        .exits(1)
        .complains(UNSURE);
    with(SMALL, "type", "-e", "ref (1 as Top) := true").exits(0).prints("Unit");
  }

  @Test
  void aLargeRecordIsTypedAndRun() {
    String fields =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "f" + i + " = " + i + " + 1")
            .collect(Collectors.joining(", "));
    with(
            "arith,record-subtyping",
            "run",
            "-e",
            "({| " + fields + " |} as {| f9999 : Int, f0 : Top |}).f9999")
        .exits(0)
        .prints("10000 : Int");
    with("arith,records", "type", "-e", "{| " + fields + ", f17 = 0 |}")
        .exits(1)
        .complains("lacks f17");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "subtyping # T1 <: S1    S2 # S1 <: T1    S2",
        "subtyping # S <: Top # S <: Top\\n\\n--- S-Wrong\\nTop <: T",
        "record-subtyping # R <: Q # Q <: R",
        "record-subtyping # R has l : S    S <: T    R extends Q # R has l1 : S    S <: T    R extends Q"
      })
  void aWrongRuleIsUnprovedAndShownByAProgram(String name, String right, String wrong)
      throws IOException {
    assertCaught(
        "arith,lambda,bool",
        SeededFile.of(
                Path.of("../library", name + ".mdtf"), right, wrong.replace("\\n", "\n"), folder)
            .file());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "references # S <: T # Ref S <: Ref T",
        "references # T <: S # Ref S <: Ref T",
        "pairs # T <: S # S * U <: T * U"
      })
  @Tag("slow")
  void soIsAWrongVariance(String needed, String premise, String conclusion) throws IOException {
    assertCaught(
        "arith,bool",
        Files.writeString(
            folder.resolve("bridge.mdtf"),
            "feature bridge\nneeds subtyping, %s\n\n%s\n--- S-Bridge\n%s\n"
                .formatted(needed, premise, conclusion)));
  }

  private static void assertCaught(String features, Path file) {
    assertFalse(with(features, "check", file).exits(1).out().contains("safety: proved"));
    String program =
        with(features, "test", "--json", "--seed=1", "--seconds=60", file)
            .exits(1)
            .json()
            .get(0)
            .getAsJsonArray("properties")
            .asList()
            .stream()
            .map(property -> property.getAsJsonObject().get("counterexample"))
            .filter(
                found ->
                    found != null && found.isJsonObject() && found.getAsJsonObject().has("program"))
            .map(found -> found.getAsJsonObject().get("program").getAsString())
            .findFirst()
            .orElseThrow();
    assertTrue(program.length() <= 100, program);
    Run typed = with(features, "type", file, "-e", program);
    assertTrue(typed.exit() == 0 || typed.err().contains(UNSURE), typed::toString);
  }

  @Test
  @Tag("slow")
  void theSearchFindsNothingInASoundLanguage() {
    TestReport report =
        Tester.of(
                Discovery.find(
                        getClass().getClassLoader(), List.of(Mdt.distribution().resolve("library")))
                    .compose(List.of(SMALL.split(","))))
            .test(1, 200);
    report
        .findings()
        .forEach(
            finding -> assertEquals(Optional.empty(), finding.counterexample(), finding.name()));
    for (String rule : List.of("T-Subsume", "S-Arrow", "S-Record", "E-Project", "E-CaseTag")) {
      assertTrue(report.coverage().get(rule) > 0, rule);
    }
  }

  @Test
  void aProofWithASubstitutionAsALeftOperandIsShown() {
    with("stlc,system-f,products,naturals,records,subtyping", "rules", "--format=html")
        .exits(0)
        .prints("is proved");
  }
}
