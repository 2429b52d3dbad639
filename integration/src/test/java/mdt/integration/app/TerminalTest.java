package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import mdt.integration.Mdt;
import mdt.testing.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types at the packaged distribution in a real terminal, which tmux provides. */
class TerminalTest {

  private static final String TMUX = "tmux -u -S socket -f /dev/null ";

  @TempDir private Path folder;
  private Path launcher;

  @BeforeEach
  void requireATerminal() {
    launcher = Mdt.distribution().resolve("bin/mdt");
    Shell.require("tmux");
  }

  @AfterEach
  void closeTheTerminal() throws Exception {
    Shell.run(folder, TMUX + "kill-server");
  }

  private void start(String arguments) throws Exception {
    Shell.run(
            folder,
            TMUX
                + "new-session -d -x 150 -y 200 \"'"
                + launcher
                + "' "
                + arguments
                + "; echo status \\$?; sleep 600\"")
        .exits(0);
  }

  private void press(String keys, String awaited) throws Exception {
    Shell.run(folder, TMUX + "send-keys " + keys).exits(0);
    await(awaited);
  }

  private void await(String text) throws Exception {
    String screen = "";
    for (int i = 0; i < 600 && !screen.contains(text); i++) {
      Thread.sleep(100);
      screen = Shell.run(folder, TMUX + "capture-pane -p").out().replaceAll(" +\n", "\n");
    }
    assertTrue(screen.contains(text), "no '" + text + "' in\n" + screen.strip());
  }

  @Test
  void theReplEditsCompletesRemembersAndSurvivesCtrlC() throws Exception {
    start("repl");
    await("mdt>");
    press("'(answer : Int) =' Enter", "   |");
    press("'6 * 7' Enter", "{answer : Int}\nmdt>");
    press("'1 + ans' Tab Enter", "43 : Int\nmdt>");
    press("Up '+ 1' Enter", "44 : Int\nmdt>");
    press("':fea' Tab '+fi' Tab Enter", "on:  arith, env, fix,");
    press("'(fix (f : Int -> Int) (n : Int) => f n) 0' Enter", "f n) 0\n");
    Thread.sleep(1000);
    press("C-c", "interrupted\nmdt>");
    press("dropped", "mdt> dropped");
    press("C-c", "dropped\nmdt>");
    press("'answer - 2' Enter", "40 : Int\nmdt>");
    press("C-d", "status 0");
    assertTrue(Files.readString(folder.resolve("mdt/history")).contains("answer - 2"));
  }

  @Test
  void theReplReloadsARebuiltJar() throws Exception {
    Path jar = Fixtures.jar(folder.resolve("unit.jar"), "BadAlgebra");
    start("repl --feature-path unit.jar");
    await("mdt>");
    press("'(n : Int) = 5' Enter", "{n : Int}\nmdt>");
    press("unit Enter", "oops\nmdt>");
    Files.writeString(jar, "half written");
    press(":reload Enter", "is corrupt");
    Fixtures.jar(jar, "Unit");
    press(":reload Enter", "on:  arith");
    press("'(fun (u : Unit) => n) unit' Enter", "5 : Int");
  }

  @Test
  void testShowsProgress() throws Exception {
    start("test --features arith --seconds 3");
    await("[###");
    await("status 0");
  }
}
