package mdt.core.discover;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds features. Loading a JAR runs its code, with the rights of this process. */
public final class Discovery {
  /** The newest {@code Mdt-Api-Version} that a JAR's manifest may state. Absent, it is 1. */
  public static final int API_VERSION = 1;

  // What a build or a file manager leaves beside a JAR.
  private static final Pattern BY_PRODUCT = Pattern.compile("\\..*|.*-(sources|javadoc)\\.jar");

  private final ClassLoader classPath;
  private final Set<String> seen = new HashSet<>();
  private final List<Found> found = new ArrayList<>();
  private final Set<String> problems = new TreeSet<>();

  private Discovery(ClassLoader classPath) {
    this.classPath = classPath;
  }

  /**
   * Loads the features on a class path and a feature path. Their order does not matter, and a JAR
   * reached twice, or a copy of it, loads once. A bad JAR becomes one of {@link Catalog#problems}.
   *
   * @param featurePath JARs, folders of JARs, and class folders. Each JAR gets a class loader of
   *     its own, which lives as long as its features do
   */
  public static Catalog find(ClassLoader classPath, Collection<Path> featurePath) {
    Discovery discovery = new Discovery(classPath);
    discovery.searchClassPath();
    Set<Path> jars = new TreeSet<>();
    for (Path entry : featurePath) {
      discovery.attempt(entry, () -> discovery.expand(entry, jars));
    }
    for (Path jar : jars) {
      discovery.attempt(jar, () -> discovery.loadJar(jar));
    }
    return Catalog.of(discovery.found, discovery.problems);
  }

  /** Tells whether an entry of a feature path is a folder with nothing to load. */
  public static boolean isEmptyFolder(Path entry) {
    try {
      return members(entry).isEmpty();
    } catch (IOException reportedByFind) {
      return false;
    }
  }

  private void searchClassPath() {
    attempt(
        "the class path",
        () -> {
          for (URL entry : Collections.list(classPath.getResources(Services.ENTRY))) {
            Optional<Path> root = root(entry);
            attempt(root.isPresent() ? root.get() : entry, () -> loadEntry(entry, root));
          }
        });
    // The JVM passes over a corrupt JAR in silence, which would leave a smaller language.
    if (classPath.equals(ClassLoader.getSystemClassLoader())) {
      String entries = System.getProperty("java.class.path", "");
      for (String entry : Splitter.on(File.pathSeparatorChar).split(entries)) {
        if (isJar(entry) && new File(entry).isFile()) {
          attempt(entry, () -> Jars.requireOpens(Path.of(entry)));
        }
      }
    }
  }

  private void loadEntry(URL entry, Optional<Path> root) throws BadJar {
    if (root.isEmpty()) {
      found.addAll(Services.load(entry, classPath, new Origin(entry.toString(), Optional.empty())));
    } else if (seen.add(Jars.identity(root.get()))) {
      found.addAll(Services.load(entry, classPath, Jars.inspect(root.get())));
    }
  }

  /** Returns the JAR or class folder that holds a service entry, if it is a local one. */
  private static Optional<Path> root(URL entry) throws IOException {
    try {
      URL url =
          entry.getProtocol().equals("jar")
                  && entry.openConnection() instanceof JarURLConnection jar
              ? jar.getJarFileURL()
              : entry.toURI().resolve("../..").toURL();
      return url.getProtocol().equals("file")
          ? Optional.of(Path.of(url.toURI()).toRealPath())
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException notLocal) {
      return Optional.empty();
    }
  }

  private void expand(Path entry, Set<Path> jars) throws IOException {
    for (Path member : members(entry)) {
      attempt(member, () -> jars.add(member.toRealPath()));
    }
  }

  private static List<Path> members(Path entry) throws IOException {
    if (!Files.isDirectory(entry) || Files.exists(entry.resolve(Services.ENTRY))) {
      return List.of(entry);
    }
    try (Stream<Path> children = Files.list(entry)) {
      return children
          .filter(child -> isJar(child.toString()))
          .filter(child -> !BY_PRODUCT.matcher(String.valueOf(child.getFileName())).matches())
          .toList();
    }
  }

  private void loadJar(Path jar) throws BadJar, IOException {
    if (!Files.isRegularFile(jar) && !Files.isDirectory(jar)) {
      throw new BadJar("is neither a JAR nor a folder");
    }
    if (!seen.add(Jars.identity(jar))) {
      return;
    }
    Origin origin = Jars.inspect(jar);
    URLClassLoader loader =
        new URLClassLoader(origin.location(), new URL[] {jar.toUri().toURL()}, classPath);
    try {
      URL entry = loader.findResource(Services.ENTRY);
      if (entry == null) {
        throw new BadJar("has no service entry: name the feature's class in " + Services.ENTRY);
      }
      found.addAll(Services.load(entry, loader, origin));
    } catch (BadJar bad) {
      loader.close();
      throw bad;
    }
  }

  private static boolean isJar(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  private void attempt(Object place, Work work) {
    try {
      work.run();
    } catch (BadJar bad) {
      problems.add(place + " " + bad.getMessage());
    } catch (NoSuchFileException missing) {
      problems.add(place + " does not exist");
    } catch (IOException failed) {
      problems.add(place + " cannot be read: " + failed);
    }
  }

  private interface Work {
    void run() throws BadJar, IOException;
  }
}
