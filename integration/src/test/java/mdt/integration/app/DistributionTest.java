package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the packaged distribution in processes of its own. */
class DistributionTest {
  private static final Path BUILT = Path.of("../app/target/mdt");

  @TempDir private Path folder;

  private Path home() {
    return folder.resolve("my mdt");
  }

  @BeforeEach
  void install() throws IOException {
    assumeTrue(Files.isDirectory(BUILT), "the package phase makes the distribution");
    try (Stream<Path> files = Files.walk(BUILT)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, home().resolve(BUILT.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my mdt/bin/mdt"));
  }

  @Test
  void takingAJarOutTakesItsSyntaxAway() throws Exception {
    String command = "./link run -e '(fun (x : Int) => x) 1'";
    Path jar = home().resolve("features/feature-lambda.jar");
    Path aside = Files.move(jar, folder.resolve("aside.jar"));
    shell(command).exits(1).complains("-e:1:");
    Files.move(aside, jar);
    shell(command).exits(0).prints("1 : Int");
  }

  @Test
  void extrasAreNotLoadedButAreSuggested() throws Exception {
    shell("./link check --features bool").exits(2).complains("extras/feature-bool.jar");
  }

  @Test
  void accentsWorkInAnAsciiLocale() throws Exception {
    shell(
            """
            mv 'my mdt' café && mv café/extras/feature-bool.jar bööl.jar && echo true > é.mdt
            LC_ALL=C café/bin/mdt run --feature-path bööl.jar é.mdt -e 'λ (x : Int) => x'
            status=$?
            rm -r café bööl.jar é.mdt
            exit $status
            """)
        .exits(0)
        .prints("é.mdt: true : Bool", "Int -> Int");
  }

  @Test
  void aPlainClassPathWorksAndItsCorruptJarsAreNoticed() throws Exception {
    String command = "\"$JAVA_HOME/bin/java\" -cp 'my mdt/lib/*:my mdt/features/*' mdt.app.Main ";
    shell(command + "run -e '6 * 7'").exits(0).prints("42 : Int");
    Files.writeString(home().resolve("features/feature-env.jar"), "damaged");
    shell(command + "check").exits(2).complains("feature-env.jar is corrupt");
  }

  @Test
  void newStartsAProjectAndNeverOverwrites() throws Exception {
    shell("./link new sample").exits(0);
    assertTrue(Files.exists(folder.resolve("feature-sample/pom.xml")));
    shell("./link new sample").exits(2).complains("feature-sample");
  }

  @Test
  void knowsItsVersion() throws Exception {
    assertTrue(shell("./link --version").exits(0).out().matches("mdt \\d+\\.\\S+\\s"));
  }

  // The script goes through a file, so that its accents do not depend on this JVM's locale.
  private Run shell(String script) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("script"), script);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "script")
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    int exit = builder.start().waitFor();
    return new Run(exit, Files.readString(out), Files.readString(err));
  }
}
