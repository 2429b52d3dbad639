package mdt.core.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes files so that a failure leaves the old contents intact. Each is written to a temporary
 * file beside it, which is then renamed.
 */
public final class SafeFiles {
  private static final int MOST_LINKS = 40;

  private SafeFiles() {}

  /** Writes each text, in UTF-8. No file is replaced until all are on the disk. */
  public static void write(Map<Path, String> texts) throws IOException {
    writeBytes(Maps.transformValues(texts, text -> text.getBytes(UTF_8)));
  }

  /** Writes files as {@link #write} does texts. */
  public static void writeBytes(Map<Path, byte[]> contents) throws IOException {
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, byte[]> entry : contents.entrySet()) {
        byte[] bytes = entry.getValue();
        Optional<Path> file = ordinaryFile(entry.getKey());
        if (file.isPresent()) {
          stage(file.get(), bytes, staged);
        } else {
          Files.write(entry.getKey(), bytes, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        }
      }
      for (Map.Entry<Path, Path> move : staged.entrySet()) {
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path temporary : staged.keySet()) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  /** Follows links to the file itself, unless they lead to a device, a pipe or an open stream. */
  private static Optional<Path> ordinaryFile(Path target) throws IOException {
    Path file = target.toAbsolutePath();
    for (int i = 0; i < MOST_LINKS; i++) {
      Path folder = file.getParent();
      if (folder == null || holdsStreams(folder.toRealPath())) {
        return Optional.empty();
      }
      if (!Files.isSymbolicLink(file)) {
        return Files.exists(file) && !Files.isRegularFile(file)
            ? Optional.empty()
            : Optional.of(file);
      }
      file = folder.resolve(Files.readSymbolicLink(file));
    }
    return Optional.empty();
  }

  private static boolean holdsStreams(Path folder) {
    return folder.startsWith("/proc") || folder.startsWith("/dev/fd");
  }

  private static void stage(Path file, byte[] bytes, Map<Path, Path> staged) throws IOException {
    boolean exists = Files.exists(file);
    // Renaming would get round the file's own permissions.
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path temporary =
        file.resolveSibling(
            ".mdt-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      Files.createFile(temporary);
    } catch (AccessDeniedException closedFolder) {
      if (!exists) {
        throw closedFolder;
      }
      overwrite(file, bytes);
      return;
    }
    staged.put(temporary, file);
    try (FileChannel out = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
      if (exists) {
        copyRights(file, temporary);
      }
      put(out, bytes, 0, bytes.length);
    }
  }

  /**
   * Writes in place, for a folder in which no temporary file can be made. The file is extended
   * first, so that a full disk is noticed before any old byte changes.
   */
  private static void overwrite(Path file, byte[] bytes) throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      long before = out.size();
      int shared = (int) Math.min(before, bytes.length);
      try {
        put(out, bytes, shared, bytes.length);
      } catch (IOException full) {
        out.truncate(before);
        throw full;
      }
      put(out, bytes, 0, shared);
      out.truncate(bytes.length);
    }
  }

  private static void put(FileChannel out, byte[] bytes, int from, int to) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, from, to - from);
    while (buffer.hasRemaining()) {
      out.write(buffer, buffer.position());
    }
    out.force(/* metaData= */ false);
  }

  private static void copyRights(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      try {
        view.setPermissions(old.permissions());
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException notOurs) {
        // Only root may give a file away, and some file systems have no rights at all.
      }
    }
  }
}
