package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import mdt.integration.Mdt;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the REPL, a declaration that makes a cell keeps one type for it. */
class WeakTypesTest {
  private static final String WEAK = "src/test/resources/repl/weak-variables.mdtf";

  /** Asserts what the entries print, and how many of them are type errors. */
  private static void assertSession(Run run, long errors, String... answers) {
    assertEquals(
        List.of(answers),
        run.out().lines().filter(line -> !line.matches("(on|off): .*")).toList(),
        run::toString);
    assertEquals(errors, run.err().lines().filter(line -> line.contains("type error")).count());
    assertFalse(run.err().contains("stuck") || run.err().contains("unsound"), run::toString);
  }

  private static Run repl(String features, String... entries) {
    return Mdt.withLibrary(features, String.join("\n", entries), "repl", WEAK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"arith", "arith,subtyping"})
  void theFirstEntryToSolveAnUnknownFixesIt(String features) {
    assertSession(
        repl(
            features,
            "val r = ref none",
            "val q = ref none",
            "q := !r",
            "r := just 5",
            ":type q",
            "if !r orelse true then 1 else 2",
            ":trace q := just true",
            // The cell is still the same after its first name is shadowed.
            "val s = r",
            "val r = ref none",
            "val u = s := just true",
            "r := just true"),
        3,
        "{r : Ref (Maybe 'a)}",
        "{q : Ref (Maybe 'b)}",
        "unit : Unit",
        "unit : Unit",
        "Ref (Maybe Int)",
        "{s : Ref (Maybe Int)}",
        "{r : Ref (Maybe 'a)}",
        "unit : Unit");
  }

  @Test
  void aQuestionOrAFailureFixesNothing() {
    Run run =
        repl(
            "arith,exceptions",
            "val r = ref none",
            ":type r := just 1",
            "(r := just 1) + 1",
            "let val u = r := just 1 in raise[Int] 2",
            "r := just true");
    assertSession(run.complains("aborted"), 1, "{r : Ref (Maybe 'a)}", "Unit", "unit : Unit");
  }

  @Test
  void anEntryThatOnlyReadsFixesItAlsoForOtherFeatures() {
    assertSession(
        repl("arith", "val r = ref none", "!r orelse 1", ":features +pairs", "r := just true"),
        1,
        "{r : Ref (Maybe 'a)}",
        "1 : Int");
  }

  @Test
  void aDeclarationThatMakesNoCellIsTypedAnewByEachEntry() {
    assertSession(
        repl("arith", "val r = ref 0", "val i = idf", "i 1", "i true"),
        0,
        "{r : Ref Int}",
        "{i : 'a -> 'a}",
        "1 : Int",
        "true : Bool");
  }

  @Test
  void ofTwoTypesACellKeepsTheFirst() {
    assertSession(
        Mdt.withLibrary(
            "arith",
            "def r = ref none\nr := just 5\nif !r orelse true then 1 else 2\n!r",
            "repl",
            "src/test/resources/repl/two-types.mdtf"),
        1,
        "{r : Ref (Maybe Int)}",
        "unit : Unit",
        "just 5 : Maybe Int");
  }
}
