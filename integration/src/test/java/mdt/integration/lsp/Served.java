package mdt.integration.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and a server for it. */
abstract class Served {
  static final Path LIBRARY = Path.of("../library");

  @TempDir Path folder;
  Editor editor;

  /** Starts the server with few features, which are quick to prove. */
  void serve(Object... options) throws IOException {
    editor = Editor.on(folder, options.length == 0 ? new Object[] {"--features=arith"} : options);
  }

  Path copy(Path file) throws IOException {
    return write(file.getFileName().toString(), Files.readString(file));
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  Path openMaybe() throws IOException {
    return editor.open(copy(LIBRARY.resolve("maybe.mdtf")));
  }

  /** Returns the one diagnostic of a file. */
  String diagnostic(Path file) {
    return Iterables.getOnlyElement(editor.diagnostics(file));
  }

  void assertClean(Path file) {
    assertEquals(List.of(), editor.diagnostics(file));
  }

  @AfterEach
  void hangUp() throws Exception {
    if (editor != null) {
      editor.close();
    }
  }

  static void assertHas(Object text, String... parts) {
    for (String part : parts) {
      assertTrue(text.toString().contains(part), () -> "no '" + part + "' in " + text);
    }
  }
}
