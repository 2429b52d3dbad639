package mdt.integration.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import mdt.integration.Mdt;
import mdt.testing.Run;
import mdt.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a copy of the packaged distribution, to run in processes of its own. */
abstract class Installed {

  @TempDir Path folder;

  Path home() {
    return folder.resolve("my mdt");
  }

  @BeforeEach
  void install() throws IOException {
    Path built = Mdt.distribution();
    try (Stream<Path> files = Files.walk(built)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, home().resolve(built.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my mdt/bin/mdt"));
  }

  Run shell(String script) throws IOException, InterruptedException {
    return Shell.run(folder, script);
  }
}
