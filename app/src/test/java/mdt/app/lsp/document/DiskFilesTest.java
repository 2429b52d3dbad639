package mdt.app.lsp.document;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskFilesTest {
  @TempDir private Path folder;

  private Path write(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), "feature any").toRealPath();
  }

  @Test
  void findsTheNearestFeatureFilesFirstAndSkipsBuildsAndHiddenFolders() throws IOException {
    List<Path> expected = List.of(write("z.mdtf"), write("a/b.mdtf"));
    for (String other : List.of("p.mdt", "target/c.mdtf", ".git/d.mdtf")) {
      write(other);
    }
    DiskFiles disk = new DiskFiles();
    disk.setRoots(List.of(folder));
    assertEquals(expected, disk.inWorkspace());
    assertEquals(expected.subList(0, 1), disk.beside(folder.resolve("p.mdt")));
  }

  @Test
  void aNewFileIsFoundOnceItIsAnnounced() throws IOException {
    DiskFiles disk = new DiskFiles();
    disk.setRoots(List.of(folder));
    assertEquals(List.of(), disk.inWorkspace());
    Path file = write("a.mdtf");
    disk.changed(file);
    assertEquals(List.of(file), disk.inWorkspace());
  }
}
