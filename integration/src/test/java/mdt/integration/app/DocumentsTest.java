package mdt.integration.app;

import static mdt.integration.Mdt.STANDARD;
import static mdt.integration.Mdt.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentsTest {
  @TempDir private Path folder;

  @Test
  void aDocumentIsAllThatIsPrinted() {
    assertTrue(
        mdt("type", "--derivation", "--format=html", "-e", "1 + 2")
            .exits(0)
            .out()
            .matches("(?s)<!DOCTYPE.*</html>\n"));
    assertTrue(
        mdt("trace", "--format=latex", "-e", "1 + 2").exits(0).out().endsWith("\\mdtfinish\n"));
  }

  @Test
  void aStuckRunIsWrittenAndStillFails() throws IOException {
    Path page = folder.resolve("trace.html");
    mdt("trace", STANDARD, "--format=html", "-o", page, "-e", "(C : Int) + 1 * 2")
        .exits(1)
        .complains("stuck");
    assertTrue(Files.readString(page).contains("<mark>1 * 2</mark>"));
  }

  @Test
  void noFileIsLostToAMistake() throws IOException {
    Path program = Files.writeString(folder.resolve("p.mdt"), "1");
    mdt("trace", "--format=html", "-o", program, program).exits(2).complains("overwrite");
    mdt("trace", "--format=html", "-o", program, "-e", "1 +").exits(1);
    mdt("type", "--format=html", "-o", program, "-e", "1 2").exits(1);
    assertEquals("1", Files.readString(program));
    mdt("type", "--format=latex", "-e", "1", "-e", "2").exits(2).complains("one program");
    mdt("rules", "-o", folder.resolve("absent/rules.txt")).exits(2).complains("cannot write");
  }
}
