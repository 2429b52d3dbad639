package mdt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Compiles sources that a test wrote, by default against the test's own class path. */
public final class Javac {
  private Javac() {}

  /** Compiles every Java file under a folder, or fails the test with javac's messages. */
  public static void compile(Path sources, Path classes) throws IOException {
    compile(sources, classes, System.getProperty("java.class.path"));
  }

  /** Compiles every Java file under a folder against another class path. */
  public static void compile(Path sources, Path classes, String classPath) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    Collections.addAll(arguments, "-cp", classPath);
    Collections.addAll(arguments, "-d", classes.toString());
    try (Stream<Path> files = Files.walk(sources)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
    }
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(new String[0]));
    assertEquals(0, status, log::toString);
  }
}
