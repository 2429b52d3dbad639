package mdt.example.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  @Test
  void printsItsResultsAndTheLibraryPrintsNothing() {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(System.out);
    try {
      Embedding.main(new String[0]);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    assertEquals(
        List.of("sound: true", "value: 49", "type: Int"), printed.toString(UTF_8).lines().toList());
  }

  @Test
  void theManualShowsThisCode() throws IOException {
    String shown =
        Splitter.onPattern("```(java)?\n")
            .splitToList(Files.readString(Path.of("../../docs/guides/embedding.md")))
            .get(1);
    String source = Files.readString(Path.of("src/main/java/mdt/example/embedding/Embedding.java"));
    assertTrue(source.contains(shown.indent(4).replaceAll("(?m)^ +$", "")), shown);
  }
}
