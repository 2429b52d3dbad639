package mdt.integration.authoring;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.testing.Javac;

/** A scaffolded project, built as Maven would but against the test's class path. */
record Project(Path folder) {
  /** Returns a folder of placeholders, since the reactor tests before it has packaged the JARs. */
  static Path lib(Path parent) throws IOException {
    Path lib = Files.createDirectories(parent.resolve("lib"));
    for (String library : List.of("mdt-api", "mdt-core", "mdt-testkit")) {
      Files.writeString(lib.resolve(library + "-0.1.0.jar"), library);
    }
    return lib;
  }

  /** Compiles the main sources, and hands over the feature that the project registers. */
  void withFeature(Consumer<Feature> user) throws Exception {
    Path classes = Files.createTempDirectory(folder, "classes");
    Javac.compile(folder.resolve("src/main"), classes);
    Path resources = folder.resolve("src/main/resources");
    String name = Files.readString(resources.resolve("META-INF/services/mdt.api.Feature")).strip();
    URL[] path = {classes.toUri().toURL(), resources.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, Project.class.getClassLoader())) {
      user.accept(loader.loadClass(name).asSubclass(Feature.class).getConstructor().newInstance());
    }
  }
}
