package mdt.app.command;

import static mdt.app.Cli.ADDING;
import static mdt.app.Cli.COIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import mdt.app.Cli;
import mdt.app.options.ProgramInput;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainArgumentsTest {
  @TempDir private Path folder;

  @Test
  void readsProgramsFeaturesAndJson() {
    ProgramCommand command =
        PlainArguments.read("run a.mdt --json -e 1 --features x,y b.mdtf".split(" ", -1));
    assertInstanceOf(RunCommand.class, command);
    assertTrue(command.json);
    assertEquals(List.of("x", "y"), command.features.selected());
    assertEquals(List.of("b.mdtf"), command.featureFiles());
    assertEquals(
        List.of("a.mdt", "-e"),
        command.inputs.all(InputStream.nullInputStream()).stream()
            .map(ProgramInput::name)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rules",
        "run --help",
        "run -e",
        "run -e -1",
        "run --json --json",
        "run --features=x",
        "run --features x,",
        "run --engine rules"
      })
  void leavesTheRestToPicocli(String line) {
    assertNull(PlainArguments.read(line.split(" ", -1)));
  }

  @Test
  void plainArgumentsMeanWhatTheyDoBesideOtherOptions() throws IOException {
    String file = Files.writeString(folder.resolve("a b.mdt"), "6 + 7").toString();
    List<List<String>> phrases =
        List.of(
            List.of(file),
            List.of("-"),
            List.of(COIN),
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
            List.of("--features", "coin,adding"),
            List.of("--features", "adding,"),
            List.of("--features", ",adding"),
            List.of("--features", "\"coin,adding\""),
            List.of("--features", "coin, adding"),
            List.of("--wrong", "1"));
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      List<String> words =
          new ArrayList<>(
              List.of(List.of("run", "type", "trace").get(i % 3), "--features", "adding", ADDING));
      random.ints(1 + i % 4, 0, phrases.size()).forEach(k -> words.addAll(phrases.get(k)));

      Run plain = Cli.withInput("1", words.toArray());
      // Only picocli reads these two, and the other arguments keep their places.
      words.set(1, "--features=adding");
      words.set(2, "--timeout=60");
      assertEquals(Cli.withInput("1", words.toArray()), plain, words.toString());
    }
  }
}
