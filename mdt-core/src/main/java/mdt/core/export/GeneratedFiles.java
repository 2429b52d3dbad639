package mdt.core.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells an earlier export's files from a user's, by a mark in the first line. */
public final class GeneratedFiles {
  private GeneratedFiles() {}

  /** Tells whether the file is absent, or is an ordinary file with the mark. */
  public static boolean mayReplace(Path file, String mark) throws IOException {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return !Files.exists(file, NOFOLLOW_LINKS);
    }
    // Any bytes can be read in this encoding.
    try (BufferedReader reader = Files.newBufferedReader(file, ISO_8859_1)) {
      String first = reader.readLine();
      return first != null && first.contains(mark);
    }
  }
}
