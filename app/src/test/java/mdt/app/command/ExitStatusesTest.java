package mdt.app.command;

import static mdt.app.Cli.ADDING;
import static mdt.app.Cli.COIN;
import static mdt.app.Cli.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExitStatusesTest {
  @TempDir private Path folder;

  @Test
  void aProofIsYesAndAStuckProgramIsNo() {
    mdt("check", ADDING).exits(0).prints("features: adding\n", "progress: proved");
    mdt("check", COIN).exits(1).prints("progress: false");
    mdt("run", COIN, "-e", "edge").exits(1).complains("stuck");
  }

  @Test
  void noFeaturesAtAllIsWrongUsage() {
    mdt("check").exits(2).complains("no features found");
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertEquals(
        2,
        Commands.run(
            new String[] {"--version"},
            InputStream.nullInputStream(),
            closed,
            new PrintWriter(err)));
    assertEquals("mdt: cannot write to standard output", err.toString().strip());
  }

  @Test
  void allFilesAreDoneAndTheHighestStatusWins() throws IOException {
    Path wrong = Files.writeString(folder.resolve("say \"no\".mdt"), "\n1 + heads");
    Path good = Files.writeString(folder.resolve("good.mdt"), "1");
    List<JsonObject> lines =
        mdt("run", ADDING, COIN, "--json", wrong, folder.resolve("absent"), folder, good)
            .exits(2)
            .json();
    assertEquals(
        List.of("type-error", "unreadable", "unreadable", "ok"),
        lines.stream().map(line -> line.get("status").getAsString()).toList());
    assertEquals(wrong.toString(), lines.get(0).get("file").getAsString());
    assertEquals(2, lines.get(0).get("line").getAsInt());
    assertEquals("", mdt("type", ADDING, COIN, wrong).exits(1).complains(wrong + ":2:", "^").out());
  }

  @Test
  void limitsExitThree() {
    mdt("run", ADDING, "--max-steps=1", "-e", "1 + 2 + 3").exits(3);
    mdt("run", ADDING, "--max-steps=2", "-e", "1 + 2 + 3").exits(0);
    mdt("trace", ADDING, "--max-steps=1", "-e", "1 + 2 + 3").exits(3).prints("3 + 3");
  }

  @Test
  void wrongUsageExitsTwoWithAdvice() {
    mdt().exits(2).complains("Usage");
    mdt("chekc").exits(2).complains("did you mean 'check'");
    mdt("check", ADDING, "--features=addign").exits(2).complains("did you mean 'adding'");
    mdt("check", ADDING, "--explain=E-Ad").exits(2).complains("did you mean 'E-Add'");
    mdt("run", ADDING).exits(2).complains("no program");
    mdt("run", ADDING, "--engine=steam", "-e", "1").exits(2).complains("steam");
    mdt("run", ADDING, "--max-steps=-1", "-e", "1").exits(2).complains("--max-steps");
    mdt("run", ADDING, "--timeout=0", "-e", "1").exits(2).complains("--timeout");
    mdt("trace", ADDING, "-e", "1", "-e", "2").exits(2).complains("one program");
    mdt("run", ADDING, "--help").exits(0).prints("--engine");
  }
}
