package mdt.core.discover;

import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import mdt.core.file.FeatureFile;
import org.jspecify.annotations.Nullable;

/** Finds features. Loading a JAR runs its code, with the rights of this process. */
public final class Discovery {
  /** The newest {@code Mdt-Api-Version} that a JAR's manifest may state. Absent, it is 1. */
  public static final int API_VERSION = 1;

  private final ClassLoader classPath;
  private final DuplicateFilter seen = new DuplicateFilter();
  private final List<Found> found = new ArrayList<>();
  private final Set<String> problems = new TreeSet<>();
  private final Set<String> warnings = new TreeSet<>();
  private final Set<Path> files = new HashSet<>();

  /** The archives on the feature path, and those that their manifests name. */
  private final Map<Path, Archive> archives = new TreeMap<>();

  private final Set<Path> featureJars = new HashSet<>();

  private Discovery(ClassLoader classPath) {
    this.classPath = classPath;
  }

  /**
   * Loads the features on a class path and a feature path. Their order does not matter, and a JAR
   * reached twice, or a copy of it, loads once. A bad JAR becomes one of {@link Catalog#problems}.
   *
   * @param featurePath JARs, feature files, folders of either, and class folders. Each JAR gets a
   *     class loader of its own, which lives as long as its features do. What its manifest names as
   *     its {@code Class-Path} is loaded too
   */
  public static Catalog find(ClassLoader classPath, Collection<Path> featurePath) {
    Discovery discovery = new Discovery(classPath);
    discovery.searchClassPath();
    return discovery.searchFeaturePath(featurePath);
  }

  /**
   * Like {@link #find}, but assumes that the class path has no feature and no bad JAR. That saves
   * opening every library on it.
   */
  public static Catalog findOnFeaturePath(ClassLoader classPath, Collection<Path> featurePath) {
    Discovery discovery = new Discovery(classPath);
    discovery.classPathFiles().forEach(jar -> discovery.files.add(Path.of(jar)));
    return discovery.searchFeaturePath(featurePath);
  }

  /** Loads feature files, and nothing else. */
  public static Catalog files(Collection<Path> files) {
    Discovery discovery = new Discovery(Discovery.class.getClassLoader());
    files.forEach(file -> discovery.attempt(file, () -> discovery.loadFile(file)));
    return discovery.catalog();
  }

  private Catalog searchFeaturePath(Collection<Path> featurePath) {
    Set<Path> jars = new TreeSet<>();
    featurePath.forEach(entry -> attempt(entry, () -> expand(entry, jars)));
    jars.forEach(this::open);
    loadArchives();
    return catalog();
  }

  private Catalog catalog() {
    return Catalog.of(found, problems, warnings, files);
  }

  private void loadFile(Path file) throws BadJar, IOException {
    Path real = Files.exists(file) && !Files.isRegularFile(file) ? file : file.toRealPath();
    FeatureFile feature = FeatureFile.read(file);
    files.add(real);
    if (seen.add(real)) {
      found.add(new Found(feature.name(), feature, new Origin(file.toString(), Optional.empty())));
    }
  }

  /** Returns the JARs, files and class folders that an entry of a feature path stands for. */
  public static List<Path> contents(Path entry) {
    try {
      return members(entry);
    } catch (IOException reportedByFind) {
      return List.of(entry);
    }
  }

  /** Tells whether an entry of a feature path is a folder with nothing to load. */
  public static boolean isEmptyFolder(Path entry) {
    return contents(entry).isEmpty();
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
    for (String entry : classPathFiles()) {
      if (isJar(entry)) {
        attempt(entry, () -> glance(Path.of(entry).toRealPath(), new HashSet<>()));
      } else if (FeatureFile.isOne(entry)) {
        attempt(entry, () -> loadFile(Path.of(entry)));
      }
    }
  }

  /** Returns the files on the class path. Only the system's class loader reveals them. */
  private List<String> classPathFiles() {
    if (!classPath.equals(ClassLoader.getSystemClassLoader())) {
      return List.of();
    }
    String[] entries = System.getProperty("java.class.path", "").split(File.pathSeparator, -1);
    return Stream.of(entries).filter(entry -> new File(entry).isFile()).toList();
  }

  private void glance(Path jar, Set<Path> passed) throws BadJar {
    files.add(jar);
    if (passed.add(jar) && Files.isRegularFile(jar)) {
      Archive archive = Archive.glance(jar);
      // A missing Class-Path entry is worth a warning only for a feature's JAR, and not for a
      // library.
      for (Path named : named(archive, /* warn= */ featureJars.contains(jar))) {
        attempt(named, () -> glance(named, passed));
      }
    }
  }

  private List<Path> named(Archive archive, boolean warn) {
    List<Path> named = new ArrayList<>();
    for (String entry : archive.classPath()) {
      Optional<Path> file = archive.resolve(entry);
      file.ifPresent(named::add);
      if (file.isEmpty() && warn) {
        warnings.add(archive.path + " names " + entry + " in its Class-Path, which is not there");
      }
    }
    return named;
  }

  private void loadEntry(URL entry, Optional<Path> root) throws BadJar, IOException {
    if (root.isEmpty()) {
      found.addAll(
          Services.load(
              Resources.toByteArray(entry),
              classPath,
              new Origin(entry.toString(), Optional.empty())));
      return;
    }
    files.add(root.get());
    featureJars.add(root.get());
    if (seen.add(root.get())) {
      loadFeatures(Archive.open(root.get(), /* keepFolder= */ false), classPath);
    }
  }

  /** Returns the JAR or class folder that holds a service entry, if it is a local one. */
  private static Optional<Path> root(URL entry) throws IOException {
    try {
      String file = entry.getFile();
      // A folder's name may end in "!", so the JAR's path ends at the last one.
      URI uri =
          entry.getProtocol().equals("jar") && file.contains("!/")
              ? new URI(file.substring(0, file.lastIndexOf("!/")))
              : entry.toURI().resolve("../..");
      // A JAR within a JAR is no file.
      boolean local = "file".equals(uri.getScheme()) && Files.exists(Path.of(uri));
      return local ? Optional.of(Path.of(uri).toRealPath()) : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException notLocal) {
      return Optional.empty();
    }
  }

  private void expand(Path entry, Set<Path> jars) throws IOException {
    for (Path member : members(entry)) {
      boolean isFile = FeatureFile.isOne(member.toString()) && !Files.isDirectory(member);
      attempt(member, isFile ? () -> loadFile(member) : () -> jars.add(member.toRealPath()));
    }
  }

  private static List<Path> members(Path entry) throws IOException {
    if (!Files.isDirectory(entry) || Files.exists(entry.resolve(Services.ENTRY))) {
      return List.of(entry);
    }
    try (Stream<Path> children = Files.list(entry)) {
      return children
          .filter(child -> isLoadable(String.valueOf(child.getFileName())))
          .sorted()
          .toList();
    } catch (UncheckedIOException unlisted) {
      throw new IOException(unlisted.getMessage(), unlisted);
    }
  }

  /** A build or a file manager leaves by-products beside a JAR, and these are passed over. */
  private static boolean isLoadable(String name) {
    boolean byProduct =
        name.startsWith(".") || name.endsWith("-sources.jar") || name.endsWith("-javadoc.jar");
    return (isJar(name) || FeatureFile.isOne(name)) && !byProduct;
  }

  private void open(Path jar) {
    files.add(jar);
    if (!archives.containsKey(jar)) {
      attempt(
          jar,
          () -> {
            Archive archive = Archive.open(jar, /* keepFolder= */ true);
            archives.put(jar, archive);
            named(archive, /* warn= */ true).forEach(this::open);
          });
    }
  }

  private void loadArchives() {
    Map<Archive, Set<Archive>> classPaths = new LinkedHashMap<>();
    Set<Archive> auxiliary = new HashSet<>();
    for (Archive archive : archives.values()) {
      Set<Archive> reached = new LinkedHashSet<>();
      reach(archive, reached);
      classPaths.put(archive, reached);
      // A JAR with classes but no service entry may be a feature whose author forgot the entry. So
      // it is reported, even if its manifest names other features.
      if (archive.isFeature()
          || (!archive.hasClasses() && reached.stream().anyMatch(Archive::isFeature))) {
        auxiliary.addAll(reached);
      }
    }
    classPaths.forEach(
        (archive, reached) -> {
          if (archive.isFeature() || !auxiliary.contains(archive)) {
            attempt(archive.path, () -> load(archive, List.copyOf(reached)));
          }
        });
  }

  private void load(Archive archive, List<Archive> reached) throws BadJar, IOException {
    if (seen.add(archive.path)) {
      loadFeatures(archive, new FeatureLoader(reached, classPath));
    }
  }

  /**
   * Loads the features that a JAR registers as services. Its feature files are loaded too, except
   * those that a registered feature of the same name reads.
   */
  private void loadFeatures(Archive archive, ClassLoader classes) throws BadJar {
    List<String> inside = archive.featureFiles();
    Optional<byte[]> services = archive.read(Services.ENTRY);
    if (services.isEmpty() && inside.isEmpty()) {
      throw new BadJar("has no service entry: name the feature's class in " + Services.ENTRY);
    }
    List<Found> own =
        services.isEmpty() ? List.of() : Services.load(services.get(), classes, archive.origin());
    found.addAll(own);
    for (String entry : inside) {
      FeatureFile file =
          FeatureFile.of(archive.path + "!/" + entry, archive.read(entry).orElseThrow());
      if (own.stream().noneMatch(one -> one.name().equals(file.name()))) {
        found.add(new Found(file.name(), file, archive.origin()));
      }
    }
  }

  private void reach(@Nullable Archive archive, Set<Archive> reached) {
    if (archive != null && reached.add(archive)) {
      named(archive, /* warn= */ false).forEach(named -> reach(archives.get(named), reached));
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
      boolean denied = failed instanceof AccessDeniedException;
      problems.add(
          place + " cannot be read: " + (denied ? "permission denied" : failed.getMessage()));
    }
  }

  private interface Work {
    void run() throws BadJar, IOException;
  }
}
