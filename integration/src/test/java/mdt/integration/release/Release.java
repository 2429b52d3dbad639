package mdt.integration.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mdt.testing.Javac;
import mdt.testing.Run;
import mdt.testing.Shell;

/** A release, compiled from the repository's history and laid out as its distribution was. */
final class Release implements AutoCloseable {
  /** The released commits, oldest first. */
  static final List<String> COMMITS = List.of("8862105", "e5f3e47");

  private static final Set<String> LIBRARIES = Set.of("mdt-api", "mdt-core", "mdt-testkit", "app");
  private static final Pattern MODULE = Pattern.compile("<module>(.+?)</module>");
  private static final String SERVICE = "src/main/resources/META-INF/services/mdt.api.Feature";

  private final Path folder;
  private final List<String> classPath = new ArrayList<>(thirdParty());
  private final List<String> modules = new ArrayList<>();
  private final Build program;

  Release(String commit, Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Shell.require("git");
    Files.createDirectories(tree());
    Files.createSymbolicLink(folder.resolve("checkout"), Path.of("..").toRealPath());
    Run extraction =
        Shell.run(
            folder, "git -C checkout archive " + commit + " >tree.tar && tar xf tree.tar -C tree");
    Files.delete(folder.resolve("checkout"));
    Shell.skipUnless(extraction.exit() == 0, "the history lacks the release: " + extraction.err());
    // The pom lists a module after those that it depends on.
    for (var listed :
        MODULE.matcher(Files.readString(tree().resolve("pom.xml"))).results().toList()) {
      String module = listed.group(1);
      if (LIBRARIES.contains(module) || Files.exists(tree().resolve(module).resolve(SERVICE))) {
        Files.createDirectories(jar(module).getParent());
        build(tree().resolve(module).resolve("src/main"), jar(module));
        modules.add(module);
      }
      if (LIBRARIES.contains(module)) {
        classPath.add(jar(module).toString());
      }
    }
    for (Path file : files(".mdtf")) {
      if (file.getParent().equals(tree().resolve("library"))) {
        Files.copy(file, home().resolve("library").resolve(file.getFileName()));
      }
    }
    program = new Build(classPath.stream().map(Path::of).toList());
  }

  /** Returns the test's class path without this checkout's own modules. */
  static List<String> thirdParty() {
    return Splitter.on(File.pathSeparatorChar)
        .splitToStream(System.getProperty("java.class.path"))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(entry -> !Path.of(entry).getParent().endsWith("target"))
        .toList();
  }

  /** Returns the folder of its sources. */
  Path tree() {
    return folder.resolve("tree");
  }

  /** Returns the folder that holds its features/, extras/ and library/. */
  Path home() {
    return folder.resolve("home");
  }

  /** Returns its own command line. */
  Build program() {
    return program;
  }

  /** Runs a command as the release did, with its own features. */
  Run run(List<String> arguments) {
    return program.run(home(), arguments);
  }

  @Override
  public void close() throws IOException {
    program.close();
  }

  /** Returns the modules that users link to. */
  List<String> api() {
    return modules.stream().filter(module -> !isCalculus(module)).toList();
  }

  /** Returns the examples that are whole languages in Java. */
  List<String> calculi() {
    return modules.stream().filter(Release::isCalculus).toList();
  }

  private static boolean isCalculus(String module) {
    return module.startsWith("examples/");
  }

  /** Returns the sources whose names end so, in order. */
  List<Path> files(String ending) throws IOException {
    try (Stream<Path> files = Files.walk(tree())) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  Path jar(String module) {
    String place = LIBRARIES.contains(module) ? "lib/" : module.contains("/") ? "" : "features/";
    return home().resolve(place + module + ".jar");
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
