package mdt.app.options;

import static mdt.app.Cli.ADDING;
import static mdt.app.Cli.COIN;
import static mdt.app.Cli.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentOptionsTest {
  @TempDir private Path folder;

  @Test
  void aDocumentIsAllThatIsPrinted() {
    assertTrue(
        mdt("type", ADDING, "--derivation", "--format=html", "-e", "1 + 2")
            .exits(0)
            .out()
            .matches("(?s)<!DOCTYPE.*</html>\n"));
    assertTrue(
        mdt("trace", ADDING, "--format=latex", "-e", "1 + 2")
            .exits(0)
            .out()
            .endsWith("\\mdtfinish\n"));
  }

  @Test
  void aStuckRunIsWrittenAndStillFails() throws IOException {
    Path page = folder.resolve("trace.html");
    mdt("trace", COIN, "--rule=E-Edge", "--format=html", "-o", page, "-e", "toss")
        .exits(1)
        .complains("stuck");
    assertTrue(Files.readString(page).contains("<mark>toss</mark>"));
  }

  @Test
  void noFileIsLostToAMistake() throws IOException {
    Path program = Files.writeString(folder.resolve("p.mdt"), "1");
    mdt("trace", ADDING, "--format=html", "-o", program, program).exits(2).complains("overwrite");
    mdt("trace", ADDING, "--format=html", "-o", program, "-e", "1 +").exits(1);
    mdt("type", ADDING, "--format=html", "-o", program, COIN, "-e", "1 + heads").exits(1);
    assertEquals("1", Files.readString(program));
    mdt("type", ADDING, "--format=latex", "-e", "1", "-e", "2").exits(2).complains("one program");
    mdt("rules", ADDING, "-o", folder.resolve("absent/rules.txt"))
        .exits(2)
        .complains("cannot write");
  }
}
