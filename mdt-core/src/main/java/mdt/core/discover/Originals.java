package mdt.core.discover;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The JARs, files and folders met so far, without their copies. */
final class Originals {
  private final List<Path> met = new ArrayList<>();

  /** Takes note of one, and tells whether it is new. A folder is a copy of nothing but itself. */
  boolean add(Path path) throws IOException {
    for (Path other : met) {
      if (other.equals(path) || isCopy(path, other)) {
        return false;
      }
    }
    return met.add(path);
  }

  private static boolean isCopy(Path one, Path other) throws IOException {
    return Files.isRegularFile(one)
        && Files.isRegularFile(other)
        && Files.size(one) == Files.size(other)
        && Files.mismatch(one, other) < 0;
  }
}
