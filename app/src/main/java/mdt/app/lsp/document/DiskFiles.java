package mdt.app.lsp.document;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.api.limit.Limits;
import mdt.core.file.FeatureFile;
import mdt.core.text.Source;

/** The feature files on the disk. It reads nothing else, so it never runs a folder's code. */
public final class DiskFiles {
  private static final int MOST_FILES_KEPT = 1_000;
  private static final int MOST_ENTRIES_SEARCHED = 50_000;
  private static final Set<String> PASSED_OVER = Set.of("target", "node_modules");

  private record Stamped(FileTime date, long size, Document document) {}

  private final Cache<Path, Stamped> read =
      CacheBuilder.newBuilder().maximumSize(MOST_FILES_KEPT).build();
  private volatile List<Path> roots = List.of();
  private volatile Supplier<List<Path>> underRoots = List::of;

  public List<Path> roots() {
    return roots;
  }

  /** Sets the folders that the editor has open. */
  public void setRoots(List<Path> folders) {
    roots = List.copyOf(folders);
    underRoots =
        Suppliers.memoize(() -> roots.stream().flatMap(root -> search(root).stream()).toList());
  }

  /** Forgets what is cached of a file, and the list of files, since the file may be new or gone. */
  public void changed(Path file) {
    read.invalidate(file);
    setRoots(roots);
  }

  /** Returns a file's text, unless it cannot be read or is too large to be a feature. */
  public Optional<Document> read(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      if (!now.isRegularFile() || now.size() > Limits.FEATURE_FILE_MEBIBYTES << 20) {
        return Optional.empty();
      }
      Stamped known = read.getIfPresent(file);
      if (known == null
          || !known.date().equals(now.lastModifiedTime())
          || known.size() != now.size()) {
        known =
            new Stamped(
                now.lastModifiedTime(),
                now.size(),
                Document.saved(file, Source.decode("", Files.readAllBytes(file)).text()));
        read.put(file, known);
      }
      return Optional.of(known.document());
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** Returns the feature files that lie in the folder of a file. */
  public List<Path> beside(Path file) {
    try (Stream<Path> children = Files.list(Objects.requireNonNullElse(file.getParent(), file))) {
      return children.filter(DiskFiles::isFeatureFile).map(Document::real).sorted().toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  /** Returns the feature files in the open folders, and below them. */
  public List<Path> inWorkspace() {
    return underRoots.get();
  }

  private static boolean isFeatureFile(Path file) {
    return FeatureFile.isOne(file.toString()) && !isHidden(file);
  }

  private static boolean isHidden(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".");
  }

  /** Goes breadth first, so that in a huge folder the nearest are found. */
  private static List<Path> search(Path root) {
    return Streams.stream(
            Traverser.forTree(DiskFiles::children).breadthFirst(children(root.resolve("."))))
        .limit(MOST_ENTRIES_SEARCHED)
        .filter(DiskFiles::isFeatureFile)
        .map(Document::real)
        .toList();
  }

  private static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(
              child ->
                  !isHidden(child) && !PASSED_OVER.contains(String.valueOf(child.getFileName())))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }
}
