package mdt.app.lsp.document;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mdt.api.limit.LimitExceeded;

/**
 * The feature files at one moment: as the editor has them or, if they are not open, as they are
 * saved.
 */
public record FileSnapshot(Map<Path, Document> open, DiskFiles disk) {
  public Optional<Document> get(Path file) {
    return Optional.ofNullable(open.get(file)).or(() -> disk.read(file));
  }

  /** Returns the feature files in the same folder as a file. */
  List<Document> beside(Path file) {
    return all(
        Stream.concat(
            disk.beside(file).stream(),
            open.keySet().stream()
                .filter(one -> Objects.equals(one.getParent(), file.getParent()))
                .sorted()));
  }

  /** Returns the feature files that are open, or lie in a folder that is open. */
  List<Document> inWorkspace() {
    return all(Stream.concat(open.keySet().stream().sorted(), disk.inWorkspace().stream()));
  }

  private List<Document> all(Stream<Path> files) {
    return files
        .distinct()
        .flatMap(file -> get(file).stream())
        .filter(FileSnapshot::isWithinTheLimit)
        .toList();
  }

  private static boolean isWithinTheLimit(Document document) {
    try {
      document.asFeature();
      return true;
    } catch (LimitExceeded reportedInThatFile) {
      return false;
    }
  }
}
