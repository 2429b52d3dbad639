package mdt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Compares a whole message with a file under the module's {@code src/test/golden}. With {@code
 * -Dgolden=update} it writes the file instead.
 */
public final class Golden {
  private Golden() {}

  /** Fails unless the text is that of the file, leaving aside the numbers of Java lines. */
  public static void verify(String name, String text) {
    Path file = Path.of("src/test/golden", name + ".txt");
    String actual = text.replaceAll("\\.java:\\d+", ".java:N").stripTrailing() + "\n";
    try {
      if ("update".equals(System.getProperty("golden"))) {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Files.writeString(file, actual);
      }
      assertEquals(Files.readString(file).replace("\r\n", "\n"), actual, file::toString);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
