package mdt.integration.app;

import static mdt.integration.Mdt.STANDARD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mdt.integration.Mdt;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplTest {
  @TempDir private Path folder;

  private static Run repl(String... lines) {
    return Mdt.withInput(String.join("\n", lines), "repl", STANDARD);
  }

  private static void assertAnswers(Run run, String... lines) {
    assertEquals(List.of(lines), run.out().lines().toList(), run::toString);
  }

  @Test
  void declarationsPersistAndShadow() {
    assertAnswers(
        repl(
                "(x : Int) = 20",
                "(f : Int -> Int) = fun (y : Int) => x + y",
                "(x : Int) = 1",
                "f x",
                ":type f")
            .exits(0),
        "{x : Int}",
        "{f : Int -> Int}",
        "{x : Int}",
        "21 : Int",
        "Int -> Int");
  }

  @Test
  void anUnfinishedEntryGoesOn() {
    assertAnswers(
        repl(
                "// a comment",
                "1 +",
                "  2",
                "",
                "let (x : Int) = 2",
                "in x * x",
                "/* a",
                "",
                "b */ 7",
                ":t fun (x : Int) =>",
                "x")
            .exits(0),
        "3 : Int",
        "4 : Int",
        "7 : Int",
        "Int -> Int");
  }

  @Test
  void aLetWithoutABodyDeclares() {
    assertAnswers(
        repl("let (x : Int) = 2", "x + 1", "let (y : Int) = x", "", "y", "let (z : Int) = y")
            .exits(0),
        "{x : Int}",
        "3 : Int",
        "{y : Int}",
        "2 : Int",
        "{z : Int}");
  }

  @Test
  void aFailedDeclarationLeavesNoTrace() {
    Run run =
        repl("(x : Int) = 1", "(x : Int) = 2; (A : T) = (B : T)", "(x : T) = 3", "1 +", "", "x")
            .exits(1);
    assertAnswers(run.complains("stuck", "type error", "syntax error"), "{x : Int}", "1 : Int");
  }

  @Test
  void traceShowsOnlyTheProgramsOwnSteps() {
    assertAnswers(
        repl("(x : Int) = 1 + 1", ":trace x * 3").exits(0),
        "{x : Int}",
        "  x * 3",
        "→ 2 * 3   [E-Mul1 > E-Var]",
        "→ 6   [E-Mul]",
        "6 : Int");
  }

  @Test
  void featuresSwitchOnAndOffAndDeclarationsWait() {
    Run run =
        repl(
            "true",
            ":features +bool",
            "(b : Bool) = true",
            "(n : Int) = 1",
            ":features -bool",
            "n",
            "b",
            ":features +bool",
            "b");
    run.complains(
        "enter :features +bool",
        "set aside until the features allow it: (b : Bool) = true",
        "'b' is not bound");
    run.prints("on:  arith, bool, env, lambda, patterns", "1 : Int", "true : Bool");
  }

  @Test
  void featuresThatDoNotComposeChangeNothing() {
    repl(":features +compare", ":features +bol", "1 + 1")
        .exits(2)
        .complains("bool", "did you mean 'bool'")
        .prints("2 : Int");
  }

  @Test
  void loadKeepsAFilesDeclarations() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my file.mdt"),
            "let (a : Int) = 2 in\r\nlet (b : Int) = a * a in b + 1");
    assertAnswers(
        repl(":load " + file, "a + b", ":load absent", ":reset", "a")
            .exits(2)
            .complains("absent: cannot be read", "'a' is not bound"),
        "{a : Int}",
        "{b : Int}",
        "5 : Int",
        "6 : Int");
  }

  @Test
  void aDeclarationThatTheAlgebraCannotRunIsKeptToo() throws IOException {
    Path jar = Fixtures.jar(folder.resolve("unit.jar"), "Unit");
    assertAnswers(
        Mdt.withInput("(n : Int) = 1\n(u : Unit) = unit\nu\nn + 1", "repl", "--feature-path", jar)
            .exits(0),
        "{n : Int}",
        "{u : Unit}",
        "unit : Unit",
        "2 : Int");
  }

  @Test
  void commandsExplainThemselves() {
    Run run = repl(":help", ":rules T-Add", ":check", ":tpye 1", ":type", ":quit", "6 * 7");
    run.prints(":load FILE", "── T-Add", "preservation: proved")
        .complains("did you mean ':type'", "usage: :type PROGRAM");
    assertFalse(run.out().contains("42 : Int"));
  }
}
