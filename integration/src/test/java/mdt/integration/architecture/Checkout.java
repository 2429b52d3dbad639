package mdt.integration.architecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The compiled modules that a checkout's root pom lists, so that a new one needs no edit here. */
record Checkout(Map<Path, JavaClasses> modules) {
  private static final Pattern MODULE = Pattern.compile("<module>(.+?)</module>");

  static Checkout at(Path root) throws IOException {
    Map<Path, JavaClasses> modules = new LinkedHashMap<>();
    for (var listed :
        MODULE.matcher(Files.readString(root.resolve("pom.xml"))).results().toList()) {
      Path module = root.resolve(listed.group(1));
      if (Files.isDirectory(module.resolve("src/main/java"))) {
        if (!Files.isDirectory(classes(module))) {
          throw new IOException(module + " is not built: list it before integration in pom.xml");
        }
        modules.put(module, new ClassFileImporter().importPath(classes(module)));
      }
    }
    return new Checkout(modules);
  }

  static Path classes(Path module) {
    return module.resolve("target/classes");
  }

  /** Returns the classes of each module named {@code feature-*}. */
  List<JavaClasses> features() {
    return named(name -> name.startsWith("feature-"));
  }

  List<JavaClasses> named(Predicate<String> name) {
    return modules.keySet().stream()
        .filter(module -> name.test(module.getFileName().toString()))
        .map(modules::get)
        .toList();
  }
}
