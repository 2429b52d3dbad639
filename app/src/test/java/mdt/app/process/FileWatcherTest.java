package mdt.app.process;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileWatcherTest {
  @TempDir private Path folder;

  private static FileWatcher watching(Path file) {
    FileWatcher watcher = new FileWatcher(() -> List.of(file));
    watcher.catchUp();
    assertFalse(watcher.catchUp());
    return watcher;
  }

  @Test
  void noticesASaveThatKeepsTheDateAndTheSize() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mdtf"), "one");
    FileTime date = Files.getLastModifiedTime(file);
    FileWatcher watcher = watching(file);
    Files.setLastModifiedTime(Files.writeString(file, "two"), date);
    assertTrue(watcher.catchUp());
    assertFalse(watcher.catchUp());
  }

  @Test
  void noticesAFileThatComesAndGoes() throws IOException {
    Path file = folder.resolve("a.mdtf");
    FileWatcher watcher = watching(file);
    Files.writeString(file, "one");
    assertTrue(watcher.catchUp());
    Files.delete(file);
    assertTrue(watcher.catchUp());
  }

  @Test
  void noticesAChangeDeepInAClassFolder() throws IOException {
    Path file =
        Files.writeString(Files.createDirectories(folder.resolve("a/b")).resolve("C.class"), "one");
    FileWatcher watcher = watching(folder);
    Files.writeString(file, "longer");
    assertTrue(watcher.catchUp());
  }

  @Test
  void waitsUntilOneOfSeveralHasChanged() throws IOException, InterruptedException {
    FileWatcher idle = watching(folder.resolve("idle"));
    FileWatcher busy = watching(folder.resolve("busy"));
    // With no change it would pause before the next poll, and so meet the interrupt.
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> FileWatcher.await(idle, busy));
    Files.writeString(folder.resolve("busy"), "one");
    FileWatcher.await(idle, busy);
    assertTrue(busy.catchUp());
  }
}
