package mdt.core.discover;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteStreams;
import com.google.common.io.MoreFiles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Inspects a JAR or class folder without running any of its code. */
final class Jars {
  private Jars() {}

  /** Returns what a JAR shares with its copies, and a folder only with itself. */
  static String identity(Path path) throws BadJar {
    if (Files.isDirectory(path)) {
      return path.toString();
    }
    try {
      return MoreFiles.asByteSource(path).hash(Hashing.murmur3_128()).toString();
    } catch (IOException failed) {
      throw new BadJar("cannot be read: " + failed, failed);
    }
  }

  /** Checks that a JAR is whole and was built for this API. */
  static Origin inspect(Path path) throws BadJar {
    if (Files.isDirectory(path)) {
      return new Origin(path.toString(), Optional.empty());
    }
    try (JarFile jar = new JarFile(path.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        verify(jar, entry);
      }
      Manifest manifest = jar.getManifest();
      Attributes attributes = manifest == null ? new Attributes() : manifest.getMainAttributes();
      requireApi(attributes.getValue("Mdt-Api-Version"));
      return new Origin(
          path.toString(),
          Optional.ofNullable(attributes.getValue(Attributes.Name.IMPLEMENTATION_VERSION)));
    } catch (IOException | SecurityException | IllegalArgumentException failed) {
      throw corrupt(failed);
    }
  }

  /** Checks only that a JAR opens, which is cheap enough for every library on the class path. */
  static void requireOpens(Path path) throws BadJar {
    try {
      new JarFile(path.toFile()).close();
    } catch (IOException failed) {
      throw corrupt(failed);
    }
  }

  private static BadJar corrupt(Exception cause) {
    return new BadJar("is corrupt or is not a JAR: " + cause.getMessage(), cause);
  }

  // Class loading ignores checksums, so a damaged byte could change a rule unnoticed.
  private static void verify(JarFile jar, JarEntry entry) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
      ByteStreams.exhaust(in);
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
