package mdt.integration.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import mdt.testing.Javac;
import mdt.testing.Run;
import mdt.testing.Shell;

/** The modules of the last release, compiled from the repository's history. */
final class Release {
  static final String COMMIT = "8862105";

  static final List<String> LIBRARIES = List.of("mdt-api", "mdt-core", "mdt-testkit", "app");
  static final List<String> FEATURES =
      List.of(
          "feature-arith",
          "feature-lambda",
          "feature-patterns",
          "feature-env",
          "extras/feature-bool",
          "extras/feature-compare",
          "extras/feature-fix",
          "extras/feature-lists",
          "extras/feature-pairs",
          "extras/feature-sums");
  static final List<String> CALCULI = List.of("examples/paper", "examples/stlc-lists");

  private final Path folder;
  private final List<String> classPath = new ArrayList<>(thirdParty());

  Release(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Shell.require("git");
    Files.createSymbolicLink(folder.resolve("checkout"), Path.of("..").toRealPath());
    Run extraction =
        Shell.run(folder, "git -C checkout archive " + COMMIT + " >tree.tar && tar xf tree.tar");
    Files.delete(folder.resolve("checkout"));
    Shell.skipUnless(extraction.exit() == 0, "the history lacks the release: " + extraction.err());
    for (String module : Iterables.concat(LIBRARIES, FEATURES, CALCULI)) {
      Path jar = build(folder.resolve(module).resolve("src/main"), jar(module));
      if (LIBRARIES.contains(module)) {
        classPath.add(jar.toString());
      }
    }
  }

  /** Returns the test's class path without this checkout's own modules. */
  static List<String> thirdParty() {
    return Splitter.on(File.pathSeparatorChar)
        .splitToStream(System.getProperty("java.class.path"))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(
            entry ->
                Stream.of("target", "target/desugared")
                    .noneMatch(Path.of(entry).getParent()::endsWith))
        .toList();
  }

  Path jar(String module) {
    return folder.resolve(Path.of(module).getFileName() + ".jar");
  }

  /** Compiles the sources under a folder against the release, and packs them with its resources. */
  Path build(Path sources, Path jar) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Javac.compile(sources, classes, String.join(File.pathSeparator, classPath));
    return pack(jar, classes, sources.resolve("resources"));
  }

  static Path pack(Path jar, Path... folders) {
    List<String> arguments = new ArrayList<>(List.of("cf", jar.toString()));
    Stream.of(folders)
        .filter(Files::exists)
        .forEach(one -> Collections.addAll(arguments, "-C", one.toString(), "."));
    assertEquals(
        0,
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, arguments.toArray(new String[0])));
    return jar;
  }
}
