package mdt.app.repl;

import static mdt.app.Cli.ADDING;
import static org.junit.jupiter.api.Assertions.assertEquals;

import mdt.app.Cli;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;

class ReplEntriesTest {
  private static Run repl(String... lines) {
    return Cli.withInput(String.join("\n", lines), "repl", ADDING);
  }

  @Test
  void anUnfinishedProgramGoesOnEvenAfterADirective() {
    assertEquals("3 : Int\nInt\n", repl("1 +", "2", ":type 1 +", "2").exits(0).out());
  }

  @Test
  void aBlankLineOrADirectiveEndsAnEntry() {
    assertEquals("2 : Int\n", repl("1 +", "", "2").exits(1).complains("syntax error").out());
    assertEquals("Int\n", repl("1 +", ":type 2").exits(1).complains("syntax error").out());
  }

  @Test
  void aBlankLineInACommentEndsNothing() {
    assertEquals("3 : Int\n", repl("// one", "1 + /* two", "", "*/ 2").exits(0).out());
  }

  @Test
  void theEndOfTheInputEndsAnEntry() {
    repl("1 +").exits(1).complains("syntax error");
  }

  @Test
  void nothingIsReadAfterQuit() {
    assertEquals(new Run(0, "", ""), repl(":quit", "1 +"));
  }
}
