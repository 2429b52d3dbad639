package mdt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Has coqc check an export. */
public final class Coq {
  private Coq() {}

  /** Fails unless the file compiles with no warning, and its theorems assume nothing. */
  public static void assertClosed(Path source) throws IOException, InterruptedException {
    List<String> lines = Files.readAllLines(source);
    assertFalse(lines.stream().anyMatch(line -> line.matches(".*\\b(Axiom|Admitted)\\b.*")));
    int asked = (int) lines.stream().filter(line -> line.startsWith("Print Assumptions")).count();
    assertTrue(asked > 0);
    assertEquals(
        new Run(0, "Closed under the global context\n".repeat(asked), ""),
        compile(source),
        source::toString);
  }

  /** Compiles the file, or skips the test if there is no Coq. */
  public static Run compile(Path source) throws IOException, InterruptedException {
    Shell.require("coqc");
    return Shell.run(Objects.requireNonNull(source.getParent()), "coqc " + source.getFileName());
  }
}
