package mdt.desugar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DesugarTest {
  private static final Path CLASSES = Path.of("target/test-classes");

  @TempDir private static Path folder;
  private static Path original;
  private static Path desugared;

  @BeforeAll
  static void desugarTheSamples() throws IOException {
    original = folder.resolve("samples.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", original.toString(), "-C", CLASSES.toString(), ".");
    desugared = desugar("all", "mdt.de");
  }

  private static Path desugar(String into, String spared) throws IOException {
    Desugar.main(new String[] {folder.resolve(into).toString(), spared, original.toString()});
    return folder.resolve(into).resolve(original.getFileName());
  }

  static Stream<String> samples() {
    return Stream.of(Samples.class.getMethods())
        .filter(method -> method.getDeclaringClass() == Samples.class)
        .map(Method::getName)
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aLambdaDoesWhatJavasOwnDoes(String sample) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {desugared.toUri().toURL()}, null)) {
      assertEquals(
          run(Samples.class, sample), run(loader.loadClass(Samples.class.getName()), sample));
    }
  }

  private static Object run(Class<?> samples, String name) throws ReflectiveOperationException {
    return samples.getMethod(name).invoke(samples.getConstructor().newInstance());
  }

  @Test
  void onlyASerializableLambdaIsLeftToJava() throws IOException {
    List<String> left = new ArrayList<>();
    try (FileSystem jar = FileSystems.newFileSystem(desugared);
        Stream<Path> classes = Files.list(jar.getPath("mdt/desugar"))) {
      for (Path file : classes.filter(one -> one.toString().contains("Samples")).toList()) {
        if (Files.readString(file, ISO_8859_1).contains("LambdaMetafactory")) {
          left.add(file.getFileName().toString());
        }
      }
    }
    assertEquals(List.of("Samples$Marked.class"), left);
  }

  @Test
  void aSparedPackageAndWhatIsNoClassAreCopied() throws IOException {
    try (FileSystem before = FileSystems.newFileSystem(original);
        FileSystem after = FileSystems.newFileSystem(desugar("spared", "mdt.desugar"))) {
      for (String entry : List.of("mdt/desugar/Samples.class", "META-INF/MANIFEST.MF")) {
        assertArrayEquals(
            Files.readAllBytes(before.getPath(entry)), Files.readAllBytes(after.getPath(entry)));
      }
    }
  }
}
