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

/** The JARs, files and folders met so far, without their copies. */
final class DuplicateFilter {
  private final Set<Path> met = new HashSet<>();
  private final Map<Long, List<Path>> bySize = new HashMap<>();

  /** Takes note of one, and tells whether it is new. A folder is a copy of nothing but itself. */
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
