package mdt.integration.manual;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.integration.Mdt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command that the README or a page of the manual shows works as it is shown. */
class ManualCommandsTest {
  @TempDir private static Path cache;
  @TempDir private Path folder;

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("mdt.integration.manual.Pages#all")
  void eachCommandEndsAsThePageSays(Path page) throws IOException {
    String text = Files.readString(page);
    try (Reader reader = new Reader(folder, cache, ShownFile.in(text))) {
      assertAll(
          page.toString(),
          ShownCommand.in(text).stream()
              .filter(ShownCommand::isComplete)
              .map(command -> () -> reader.follow(command)));
    }
  }

  @Test
  void eachFeatureFileThatIsShownIsUsedByALaterCommand() throws IOException {
    for (Path page : Pages.all()) {
      String text = Files.readString(page);
      List<ShownCommand> commands = ShownCommand.in(text);
      for (ShownFile file : ShownFile.in(text)) {
        assertTrue(
            commands.stream()
                .filter(command -> command.isComplete() && command.line() > file.line())
                .anyMatch(command -> command.text().contains(" " + file.name())),
            page + ":" + file.line());
      }
    }
  }

  @Test
  void laterBlocksEditTheLatestFile() {
    assertEquals(
        List.of(
            new ShownFile(1, "a.mdtf", "feature a\n"),
            new ShownFile(4, "a.mdtf", "feature a\n\nneeds b\n"),
            new ShownFile(7, "a.mdtf", "feature a\n\nneeds c\n")),
        ShownFile.in(
            """
            ```mdtf
            feature a
            ```
            ```mdtf
            needs b
            ```
            ```diff
            -needs b
            +needs c
            ```
            """));
  }

  @Test
  void eachCommandAndOptionThatIsNamedExists() throws IOException {
    Map<String, String> help = new HashMap<>();
    String commands = Mdt.mdt("--help").out();
    for (Path page : Pages.all()) {
      for (ShownCommand command : ShownCommand.in(Files.readString(page))) {
        String name = command.subcommand();
        if (!name.isEmpty()) {
          assertTrue(commands.contains(" " + name + " "), page + ": " + command);
          String usage = help.computeIfAbsent(name, unused -> Mdt.mdt(name, "--help").out());
          for (String option : command.options()) {
            assertTrue(usage.matches("(?s).*" + option + "[ =].*"), page + ": " + command);
          }
        }
      }
    }
    assertTrue(help.keySet().containsAll(List.of("check", "run", "trace", "lsp")));
  }

  @Test
  void commandsAreFoundWhereverAPagePutsThem() {
    List<ShownCommand> found =
        ShownCommand.in(
            """
            Try `mdt run -e '1'`, or `mdt trace --all`.

                ./mdt check \\
                  --strict   # exits with 1
                Feature.verify();

            ```console
            $ mdt type -e 1
            Int
            ```
            ```sh
            make
            mdt run FILE
            ```
            """);
    assertEquals(
        List.of(
            "mdt run -e '1'",
            "./mdt check \\\n      --strict   # exits with 1",
            "mdt type -e 1",
            "make"),
        found.stream().filter(ShownCommand::isComplete).map(ShownCommand::text).toList());
    assertEquals(1, found.get(2).announcedStatus().orElseThrow());
    assertEquals(List.of("Int"), found.get(3).output());
  }

  @Test
  @Tag("slow")
  void aWrongStatusOrOutputIsNoticed() throws Exception {
    try (Reader reader = new Reader(folder, cache, List.of())) {
      reader.follow(ShownCommand.in("    mdt run -e '1 1'  # exits with 1").get(0));
      for (String page :
          List.of(
              "    mdt run -e '1 1'",
              "    mdt run -e 1  # exits with 1",
              "    $ mdt run -e 1\n    2 : Int",
              "    $ mdt run -e 1\n    type error",
              "    mdt check --watch absent.mdtf")) {
        assertThrows(AssertionError.class, () -> reader.follow(ShownCommand.in(page).get(0)), page);
      }
    }
  }
}
