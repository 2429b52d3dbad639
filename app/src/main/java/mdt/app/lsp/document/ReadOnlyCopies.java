package mdt.app.lsp.document;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mdt.app.report.Refusal;
import mdt.core.file.FeatureFile;
import org.jspecify.annotations.Nullable;

/**
 * An editor cannot open a file inside a JAR. So such texts are copied to read-only files in a
 * temporary folder.
 */
public final class ReadOnlyCopies implements AutoCloseable {
  private volatile @Nullable Path folder;

  /** Returns the URI of a file with this text. */
  public synchronized String of(String feature, String text) {
    try {
      Path home = folder == null ? Files.createTempDirectory("mdt-").toRealPath() : folder;
      folder = home;
      // Each copy gets a folder of its own, since features are looked for beside the open file.
      Path file =
          Files.createDirectories(home.resolve(Integer.toHexString(text.hashCode())))
              .resolve(FeatureFile.fileStem(feature) + FeatureFile.EXTENSION);
      if (!Files.exists(file)) {
        Files.writeString(file, text).toFile().setReadOnly();
      }
      return file.toUri().toString();
    } catch (IOException failed) {
      throw Refusal.cannotWrite("a copy of " + feature, failed);
    }
  }

  public boolean has(Document document) {
    Path home = folder;
    return home != null && document.path().filter(path -> path.startsWith(home)).isPresent();
  }

  @Override
  public synchronized void close() {
    if (folder != null) {
      for (Path file : MoreFiles.fileTraverser().depthFirstPostOrder(folder)) {
        // Windows deletes no file that is read-only.
        file.toFile().setWritable(true);
        file.toFile().delete();
      }
    }
  }
}
