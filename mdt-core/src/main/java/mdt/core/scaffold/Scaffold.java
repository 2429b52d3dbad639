package mdt.core.scaffold;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CaseFormat;
import com.google.common.io.Resources;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import mdt.core.file.FeatureFile;

/**
 * Writes a standalone Maven project with a small working feature, its registration and its test.
 * The project carries copies of mdt's JARs, so nothing has to be installed for it to build.
 */
public final class Scaffold {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
  private static final int LONGEST_NAME = 60;
  private static final List<String> LIBRARIES = List.of("mdt-api", "mdt-core", "mdt-testkit");

  private final String name;
  private final String packageName;
  private final String className;

  private Scaffold(String name) {
    if (name.length() > LONGEST_NAME || !NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" cannot name a feature: start with a letter, and use at most "
              + LONGEST_NAME
              + " of a-z, 0-9 and single inner hyphens, as in \"my-records\"");
    }
    String word = name.replace('-', '_');
    this.name = name;
    this.packageName = "features." + word + (SourceVersion.isKeyword(word) ? "_" : "");
    this.className = CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, name) + "Feature";
  }

  /**
   * Writes {@code parent/feature-NAME}, with the JARs that lie beside mdt-core's own.
   *
   * @return the new folder
   * @throws IllegalArgumentException if the name is not lower-case words joined by hyphens
   * @throws IOException if the folder exists or cannot be written, or a JAR is missing
   */
  public static Path create(String name, Path parent) throws IOException {
    try {
      Path core =
          Path.of(Scaffold.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return create(name, parent, Objects.requireNonNull(core.getParent()));
    } catch (URISyntaxException problem) {
      throw new IOException("cannot locate mdt's own JARs: " + problem.getMessage(), problem);
    }
  }

  /**
   * As {@link #create(String, Path)}, for an application that keeps mdt's JARs elsewhere.
   *
   * @param lib the folder with the JARs of mdt-api, mdt-core and mdt-testkit
   */
  public static Path create(String name, Path parent, Path lib) throws IOException {
    Scaffold scaffold = new Scaffold(name);
    Map<String, Path> jars = new LinkedHashMap<>();
    for (String library : LIBRARIES) {
      jars.put(library + ".jar", findJar(lib, library));
    }
    Path project = claim(parent.resolve("feature-" + name), /* folder= */ true);
    scaffold.writeSources(project);
    Path copies = Files.createDirectory(project.resolve("lib"));
    for (Map.Entry<String, Path> jar : jars.entrySet()) {
      Files.copy(jar.getValue(), copies.resolve(jar.getKey()));
    }
    return project;
  }

  /**
   * Writes a small working feature as {@code parent/NAME.mdtf}.
   *
   * @return the new file
   * @throws IllegalArgumentException if the name is not lower-case words joined by hyphens
   * @throws IOException if the file exists or cannot be written
   */
  public static Path createFile(String name, Path parent) throws IOException {
    String text = new Scaffold(name).fill("text");
    return Files.writeString(
        claim(parent.resolve(name + FeatureFile.EXTENSION), /* folder= */ false), text);
  }

  private static Path findJar(Path lib, String library) throws IOException {
    try (DirectoryStream<Path> found = Files.newDirectoryStream(lib, library + "*.jar")) {
      Iterator<Path> jars = found.iterator();
      if (jars.hasNext()) {
        return jars.next();
      }
    }
    throw new IOException(
        "a new project needs the JAR of "
            + library
            + ", which is not in "
            + lib
            + "; run mdt from its distribution");
  }

  // Creating the path is also the test that it is absent, so nothing can appear between the test
  // and the write.
  private static Path claim(Path project, boolean folder) throws IOException {
    try {
      return folder ? Files.createDirectory(project) : Files.createFile(project);
    } catch (FileAlreadyExistsException problem) {
      throw new IOException(project + " already exists; move it or choose another name", problem);
    } catch (AccessDeniedException problem) {
      throw new IOException("cannot create " + project + ": permission denied", problem);
    } catch (NoSuchFileException problem) {
      throw new IOException("cannot create " + project + ": its parent does not exist", problem);
    }
  }

  private void writeSources(Path project) throws IOException {
    String stem = packageName.replace('.', '/') + "/" + className;
    write("pom", project.resolve("pom.xml"));
    write("readme", project.resolve("README.md"));
    write("feature", project.resolve("src/main/java/" + stem + ".java"));
    write("service", project.resolve("src/main/resources/META-INF/services/mdt.api.Feature"));
    write("test", project.resolve("src/test/java/" + stem + "Test.java"));
  }

  private String fill(String template) throws IOException {
    return Resources.toString(Resources.getResource(Scaffold.class, template + ".template"), UTF_8)
        .replace("@name@", name)
        .replace("@package@", packageName)
        .replace("@class@", className);
  }

  private void write(String template, Path file) throws IOException {
    String text = fill(template);
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.writeString(file, text);
  }
}
