package mdt.core.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeFilesTest {
  @TempDir private Path folder;

  private List<String> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aLinkStaysALinkAndAFileKeepsItsRights() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "the old text");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("made"));
    SafeFiles.write(Map.of(link, "né", dangling, "too"));
    assertEquals("né", Files.readString(file));
    assertEquals("too", Files.readString(folder.resolve("made")));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("rwxr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertEquals(List.of("dangling", "file", "link", "made"), listing());
  }

  @Test
  void ifOneFileFailsNoneIsReplaced() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "old");
    assertThrows(
        IOException.class,
        () ->
            SafeFiles.write(ImmutableMap.of(first, "new", folder.resolve("absent/second"), "new")));
    assertEquals("old", Files.readString(first));
    assertEquals(List.of("first"), listing());
  }
}
