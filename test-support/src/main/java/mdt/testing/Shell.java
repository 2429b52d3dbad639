package mdt.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs for the tests. */
public final class Shell {
  private Shell() {}

  /** Skips the test unless this program is on the path. */
  public static void require(String program) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    skipUnless(
        Stream.of(path.split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
        program + " is not installed");
  }

  /** Skips the test if it lacks something. Under {@code .ci/run}, that is a failure. */
  public static void skipUnless(boolean present, String otherwise) {
    assertTrue(present || System.getenv("MDT_SKIP_NO_TEST") == null, otherwise);
    assumeTrue(present, otherwise);
  }

  /** Runs a script in a folder, with this JVM for its Java and nothing kept outside the folder. */
  public static Run run(Path folder, String script) throws IOException, InterruptedException {
    // The script goes through a file, so that its accents do not depend on this JVM's locale.
    Files.writeString(folder.resolve("script"), script);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "script")
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "MDT_CACHE",
                "off",
                "MDT_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1",
                "XDG_STATE_HOME",
                folder.toString()));
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "never ended: " + script);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Run(process.exitValue(), read(out), read(err));
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
