package mdt.core.discover;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Ints;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import mdt.core.file.FeatureFile;
import org.jspecify.annotations.Nullable;

/**
 * A JAR or class folder, inspected without running any of its code. Its classes are read at once,
 * so that a later build cannot change a feature that is running.
 */
final class Archive {
  // An entry larger than this is taken to be data, and stays on the disk.
  private static final int LARGEST_KEPT = 16 << 20;

  final Path path;
  final Manifest manifest;
  private final Map<String, byte[]> kept;

  private Archive(Path path, Manifest manifest, Map<String, byte[]> kept) {
    this.path = path;
    this.manifest = manifest;
    this.kept = kept;
  }

  /**
   * Checks that a JAR is whole and was built for this API.
   *
   * @param keepFolder whether to read a feature's class folder now, rather than class by class
   */
  static Archive open(Path path, boolean keepFolder) throws BadJar, IOException {
    Map<String, byte[]> kept = new HashMap<>();
    if (Files.isDirectory(path)) {
      if (keepFolder && Files.exists(path.resolve(Services.ENTRY))) {
        keepClasses(path, kept);
      }
      return new Archive(path, new Manifest(), kept);
    }
    if (!Files.isRegularFile(path)) {
      throw new BadJar("is neither a JAR nor a folder");
    }
    try (JarFile jar =
        new JarFile(path.toFile(), true, ZipFile.OPEN_READ, JarFile.runtimeVersion())) {
      for (JarEntry entry : jar.versionedStream().toList()) {
        verify(jar, entry, kept);
      }
      Manifest manifest = manifest(jar);
      requireApi(manifest.getMainAttributes().getValue("Mdt-Api-Version"));
      return new Archive(path, manifest, kept);
    } catch (IOException | SecurityException | IllegalArgumentException failed) {
      throw corrupt(failed);
    }
  }

  /** Checks only that a JAR opens, which is cheap enough for every library on the class path. */
  static Archive glance(Path path) throws BadJar {
    try (JarFile jar = new JarFile(path.toFile(), /* verify= */ false)) {
      return new Archive(path, manifest(jar), Map.of());
    } catch (IOException failed) {
      throw corrupt(failed);
    }
  }

  Origin origin() {
    return new Origin(
        path.toString(),
        Optional.ofNullable(
            manifest.getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION)));
  }

  /**
   * Returns the archive's URL. A {@code !} is escaped, since in the URL of a JAR's entry {@code !/}
   * would end the JAR's own path.
   */
  URL url() {
    try {
      return URI.create(path.toUri().toString().replace("!", "%21")).toURL();
    } catch (MalformedURLException notAFile) {
      throw new UncheckedIOException(notAFile);
    }
  }

  /** Returns the entries of the manifest's {@code Class-Path}, as they are written. */
  List<String> classPath() {
    String value = manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    return value == null ? List.of() : Splitter.on(' ').omitEmptyStrings().splitToList(value);
  }

  /** Returns the file that an entry of {@link #classPath} names, if it is there. */
  Optional<Path> resolve(String entry) {
    try {
      URL url = new URL(path.toUri().toURL(), entry);
      // Java decodes escapes here, but lets other characters stand for themselves.
      String file = URLDecoder.decode(url.getPath().replace("+", "%2B"), UTF_8);
      return url.getProtocol().equals("file")
          ? Optional.of(new File(file).toPath().toRealPath())
          : Optional.empty();
    } catch (IOException | IllegalArgumentException absent) {
      return Optional.empty();
    }
  }

  boolean isFeature() {
    return read(Services.ENTRY).isPresent() || !featureFiles().isEmpty();
  }

  /** Returns the names of the feature files in a JAR. */
  List<String> featureFiles() {
    return kept.keySet().stream()
        .filter(name -> FeatureFile.isOne(name) && !name.startsWith("__MACOSX/"))
        .sorted()
        .toList();
  }

  boolean hasClasses() {
    return kept.keySet().stream().anyMatch(name -> name.endsWith(".class"));
  }

  Optional<byte[]> read(String name) {
    byte[] bytes = kept.get(name);
    try {
      return Optional.ofNullable(
          bytes == null && Files.isDirectory(path)
              ? Files.readAllBytes(path.resolve(name))
              : bytes);
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }

  private static void keepClasses(Path folder, Map<String, byte[]> kept) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files
              .filter(one -> one.toString().endsWith(".class") && Files.isRegularFile(one))
              .toList()) {
        kept.put(
            folder.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readAllBytes(file));
      }
    } catch (UncheckedIOException unlisted) {
      // What lies in a subfolder that cannot be listed is read if it is ever asked for.
    }
  }

  private static Manifest manifest(JarFile jar) throws IOException {
    return Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
  }

  private static BadJar corrupt(Exception cause) {
    return new BadJar("is corrupt or is not a JAR: " + cause.getMessage(), cause);
  }

  // Class loading ignores checksums, so a damaged byte could change a rule unnoticed.
  private static void verify(JarFile jar, JarEntry entry, Map<String, byte[]> kept)
      throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
      byte[] start = in.readNBytes(LARGEST_KEPT);
      if (ByteStreams.exhaust(in) == 0) {
        kept.put(entry.getName(), start);
      }
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum for " + entry.getName());
      }
    }
  }

  private static void requireApi(@Nullable String declared) throws BadJar {
    if (declared == null) {
      return;
    }
    Integer version = Ints.tryParse(declared.strip());
    if (version == null || version < 1) {
      throw new BadJar("has Mdt-Api-Version \"" + declared + "\", which is not a version number");
    }
    if (version > Discovery.API_VERSION) {
      throw new BadJar(
          "was built for a newer API: it needs version "
              + version
              + ", and this mdt has version "
              + Discovery.API_VERSION);
    }
  }
}
