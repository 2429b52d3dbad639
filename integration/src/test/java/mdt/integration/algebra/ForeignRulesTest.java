package mdt.integration.algebra;

import static mdt.integration.Mdt.withLibrary;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mdt.core.eval.ForeignRules;
import mdt.integration.Features;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A feature may add a rule that another's written algebra does not know. */
class ForeignRulesTest {
  private static final String OTHERS = "arith,lambda,env,bool,pairs";
  private static final String ABSOLUTE = "where m < n   where k = n - m;--- E-SubAbs;m - n → k";

  @TempDir Path folder;

  /** Its name puts its rules before those of the others, or after them. */
  private Path file(String name, String rules) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".mdtf"),
        "feature %s\nneeds %s\n\n%s\n".formatted(name, OTHERS, rules.replace(';', '\n')));
  }

  private static JsonObject run(Path file, String engine, String program) {
    return withLibrary(OTHERS, "", "run", "--json", "--engine", engine, file, "-e", program)
        .exits(0)
        .json()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "a # --- E-Zero;0 * b → 1 # (1 - 1) * 2 # 1 # E-Mul",
        "a # a → a';--- E-Branch;if e then a else b → if e then a' else b # if true then 1 + 1 else 0 # 2 # E-IfTrue",
        "z # --- T-Default;Γ ▷ x : Int;;--- Env-Default;{}(x) = 7 # y + 1 # 8 # none",
        "z # --- T-Default;Γ ▷ x : Int;;--- E-Default;x → 7 # y + 1 # 8 # E-Var",
        "z # Γ ▷ a : Int    Γ ▷ b : Int;--- T-Times;Γ ▷ a b : Int;;where k = m * n;--- E-Times;m n → k # 6 7 # 42 # none",
        "a # --- E-Leave;ρ ▷ let env ρ1 in x → 0 # let (y : Int) = 5 in y # 0 # E-Let2",
        "z # --- V-Sum;value (m + n) # (1 + 2, 3) # (3, 3) # none",
        "a # syntax;  e ::= nan;;--- V-Nan;value nan;;--- T-Nan;Γ ▷ nan : Int;;--- E-Skip;if true then nan else b → b # if true then nan else 1 # 1 # E-IfTrue",
        "z # syntax;  e ::= nan;;--- V-Nan;value nan;;--- T-Nan;Γ ▷ nan : Int;;--- E-Skip;if true then nan else b → b # if true then nan else 1 # nan # E-IfTrue"
      })
  void runGivesWhatTheRulesGiveAndCheckNamesAnOverlap(
      String name, String rules, String program, String value, String rival) throws IOException {
    Path file = file(name, rules);
    for (String engine : List.of("rules", "algebra")) {
      assertEquals(value, run(file, engine, program).get("value").getAsString(), engine);
    }
    assertEquals(
        rival.equals("none") ? List.of() : List.of(rival),
        new ForeignRules(Features.named(OTHERS + "," + file))
            .overlaps().stream().map(overlap -> overlap.written().name()).toList());
  }

  @Test
  void onlyAProgramThatMayUseTheRulePays() throws IOException {
    Path file = file("a", ABSOLUTE);
    assertFalse(run(file, "algebra", "(fun (x : Int) => x + 1) 2").has("steps"));
    withLibrary(OTHERS, "", "features", file).prints("sub: its case does not know rule E-SubAbs");
  }

  @Test
  void theReplRemembersWhatItsDeclarationsMayUse() throws IOException {
    withLibrary(
            OTHERS, "(f : Int -> Int) = fun (x : Int) => 1 - x\nf 3\n", "repl", file("a", ABSOLUTE))
        .exits(0)
        .prints("\n2 : Int");
  }

  @Test
  void checkWarnsUnlessTheFeatureMeansItsRulesToOverlap() throws IOException {
    withLibrary(OTHERS, "", "check", "--strict", file("a", ABSOLUTE))
        .exits(1)
        .complains("rule E-SubAbs of a overlaps rule E-Sub of arith", "a run takes E-SubAbs");
    withLibrary(
            OTHERS, "", "check", "--strict", file("a", "nondeterministic \"either\";;" + ABSOLUTE))
        .exits(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Features.NINETEEN + ",patterns,maybe",
        "stlc,system-f,booleans,naturals,let,products,references,unit,record-subtyping"
      })
  void shippedFeaturesKnowEachOthersRules(String features) {
    Run run = withLibrary(features, "", "features").exits(0);
    assertFalse(run.out().contains("does not know"), run::toString);
    assertEquals(List.of(), new ForeignRules(Features.named(features)).overlaps());
  }
}
