package mdt.integration.app;

import static mdt.integration.Mdt.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file was saved, it gives what the clean one does. */
class SavedFilesTest {
  private static final String CLEAN = "// été\nlet (café : Int) = 6 in\n café * 7\n";

  @TempDir private Path folder;

  private JsonObject run(String text, String charset) throws IOException {
    return mdt(
            "run",
            "--json",
            Files.write(folder.resolve("p.mdt"), text.getBytes(Charset.forName(charset))))
        .json()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void inAnyEncodingWithAnyLineEndsAndSpaces(String charset) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      for (String space : List.of(" ", "\t", "\u00a0")) {
        String text = CLEAN.replace("\n", end).replace(" ", space);
        assertEquals("42", run(text, charset).get("value").getAsString());
        JsonObject error = run(text.replace("7", "cafe"), charset);
        assertEquals("3:9", error.get("line") + ":" + error.get("column"));
        assertEquals(
            "type error: 'cafe' is not bound; did you mean 'café'?",
            error.get("message").getAsString().lines().findFirst().orElseThrow());
      }
    }
  }

  @Test
  void withAByteOrderMark() throws IOException {
    assertEquals("42", run("\uFEFF" + CLEAN, "UTF-8").get("value").getAsString());
  }
}
