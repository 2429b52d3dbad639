package mdt.integration.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mdt.app.Main;
import mdt.integration.Mdt;
import mdt.testing.Run;

/**
 * The command line of one version of mdt. It has a class loader of its own, so it sees no other
 * version and none of the features on the test's class path.
 */
final class Build implements AutoCloseable {
  private static final String HOME = "mdt.home";

  private final URLClassLoader loader;

  Build(List<Path> classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : classPath) {
      urls.add(jar.toUri().toURL());
    }
    loader = new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }

  static Build today() throws IOException {
    try (Stream<Path> lib = Files.list(Mdt.distribution().resolve("lib"))) {
      return new Build(lib.filter(Files::isRegularFile).toList());
    }
  }

  /** Runs a command with the features of the distribution in {@code home}. */
  Run run(Path home, List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    System.setProperty(HOME, home.toString());
    try {
      Object exit =
          loader
              .loadClass(Main.class.getName())
              .getMethod(
                  "run", String[].class, InputStream.class, PrintWriter.class, PrintWriter.class)
              .invoke(
                  null,
                  arguments.toArray(new String[0]),
                  InputStream.nullInputStream(),
                  new PrintWriter(out),
                  new PrintWriter(err));
      return new Run((Integer) exit, out.toString(), err.toString());
    } catch (ReflectiveOperationException failed) {
      throw new LinkageError("mdt.app.Main.run cannot be called", failed);
    } finally {
      System.clearProperty(HOME);
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
