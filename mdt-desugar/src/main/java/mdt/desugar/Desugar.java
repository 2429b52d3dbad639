package mdt.desugar;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Copies JARs, with a class in the place of each lambda, so that Java has none to link. */
public final class Desugar {
  private static final String CLASS = ".class";

  private Desugar() {}

  /** Takes the folder to write to, a package to leave as it is, and then the JARs. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    for (String jar : List.of(args).subList(2, args.length)) {
      Path from = Path.of(jar);
      write(desugar(read(from), args[1]), folder.resolve(from.getFileName()));
    }
  }

  private static Map<String, byte[]> desugar(Map<String, byte[]> entries, String spared) {
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    entries.forEach(
        (name, bytes) -> {
          if (name.endsWith(CLASS) && !name.startsWith(spared.replace('.', '/') + "/")) {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, 0);
            classes.put(type.name, type);
          }
        });
    Map<String, byte[]> result = new LinkedHashMap<>(entries);
    for (ClassNode type : Lambdas.replaceAll(classes)) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      result.put(type.name + CLASS, writer.toByteArray());
    }
    return result;
  }

  private static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          entries.put(entry.getName(), in.readAllBytes());
        }
      }
    }
    return entries;
  }

  private static void write(Map<String, byte[]> entries, Path jar) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
  }
}
