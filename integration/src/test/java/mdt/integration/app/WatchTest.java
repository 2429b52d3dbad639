package mdt.integration.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** {@code mdt check --watch}, and feature files from the distribution alone. */
class WatchTest extends Installed {
  @Test
  void checksEachSaveRecoversAndLeavesOnCtrlC() throws Exception {
    Path file = folder.resolve("maybe.mdtf");
    String good = Files.readString(home().resolve("library/maybe.mdtf"));
    Files.writeString(file, good);
    // A script's & starts a build with SIGINT ignored, which no shell below it can undo. GNU env
    // can.
    String reset =
        shell("env --default-signal=INT true").exit() == 0 ? "env --default-signal=INT " : "";
    boolean hearsCtrlC = shell(reset + "sh -c 'kill -INT $$'").exit() != 0;
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh", "-c", "exec " + reset + "sh link check --watch maybe.mdtf --features=arith")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(Map.of("JAVA_HOME", System.getProperty("java.home"), "MDT_CACHE", "off"));
    Process process = builder.start();
    try {
      BufferedReader output = process.inputReader(UTF_8);
      assertTimeoutPreemptively(
          Duration.ofMinutes(2),
          () -> {
            awaitRun(output, "preservation: proved", "passed");
            Files.writeString(file, good.replace("value v", "value w"));
            awaitRun(output, "maybe.mdtf:13:7: 'w'", "failed");
            Files.move(
                Files.writeString(folder.resolve("new"), good.replace("b : T\n---", "b : S\n---")),
                file,
                StandardCopyOption.ATOMIC_MOVE);
            awaitRun(output, "preservation: false", "failed");
            FileTime date = Files.getLastModifiedTime(file);
            Files.move(
                Files.setLastModifiedTime(Files.writeString(folder.resolve("new"), good), date),
                file,
                StandardCopyOption.ATOMIC_MOVE);
            awaitRun(output, "examples: 2 passed", "passed");
            Files.delete(file);
            awaitRun(output, "maybe.mdtf does not exist", "failed");
            Files.writeString(file, good);
            awaitRun(output, "preservation: proved", "passed");
            Files.delete(home().resolve("features/feature-arith.jar"));
            awaitRun(output, "there is no feature named 'arith'", "failed");
            List<ProcessHandle> java = process.descendants().toList();
            shell("kill -s " + (hearsCtrlC ? "INT " : "TERM ") + process.pid()).exits(0);
            assertEquals(hearsCtrlC ? 130 : 143, process.waitFor());
            assertTrue(java.stream().noneMatch(ProcessHandle::isAlive));
          });
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static void awaitRun(BufferedReader output, String words, String verdict)
      throws IOException {
    StringBuilder run = new StringBuilder();
    while (run.indexOf("watching for changes") < 0) {
      run.append(Objects.requireNonNull(output.readLine(), run::toString)).append('\n');
    }
    assertTrue(run.indexOf(words) >= 0 && run.indexOf("mdt: " + verdict) >= 0, run::toString);
  }

  @Test
  void aPackedJarAndAFileWorkOnAPlainClassPath() throws Exception {
    shell(
            """
        ./link pack 'my mdt/library/maybe.mdtf' &&
        "$JAVA_HOME/bin/java" -cp 'my mdt/lib/*:my mdt/features/*:feature-maybe.jar:my mdt/examples/features/minimum.mdtf' mdt.app.Main run -e 'just min(2, 3)'
        """)
        .exits(0)
        .prints("just 2 : Maybe Int");
  }
}
