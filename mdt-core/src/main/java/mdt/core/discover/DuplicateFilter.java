package mdt.core.discover;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Recognises a JAR or file that was already met, under the same path or as a copy with the same
 * bytes.
 */
final class DuplicateFilter {
  private final Set<Path> met = new HashSet<>();
  private final Map<Long, List<Path>> bySize = new HashMap<>();

  /** Records a path, and tells whether it is new. Folders are compared by path alone. */
  boolean add(Path path) throws IOException {
    boolean isNew = met.add(path);
    if (!isNew || !Files.isRegularFile(path)) {
      return isNew;
    }
    List<Path> alike = bySize.computeIfAbsent(Files.size(path), unused -> new ArrayList<>());
    for (Path other : alike) {
      if (Files.mismatch(path, other) < 0) {
        return false;
      }
    }
    return alike.add(path);
  }
}
