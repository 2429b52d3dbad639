package mdt.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.testing.Run;

/** Runs the command line in this process, with no features but those that the arguments give. */
public final class Cli {
  public static final String ADDING = "src/test/resources/adding.mdtf";
  public static final String COIN = "src/test/resources/coin.mdtf";

  // Maven puts the shipped features on the class path, since the distribution packs them.
  private static final ClassLoader WITHOUT_FEATURES =
      new ClassLoader(Cli.class.getClassLoader()) {
        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
          return name.endsWith(Feature.class.getName())
              ? Collections.emptyEnumeration()
              : super.getResources(name);
        }
      };

  private Cli() {}

  public static Run mdt(Object... args) {
    return withInput("", args);
  }

  public static Run withInput(String input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(WITHOUT_FEATURES);
    try {
      int exit =
          Main.run(
              Stream.of(args).map(Object::toString).toArray(String[]::new),
              new ByteArrayInputStream(input.getBytes(UTF_8)),
              new PrintWriter(out),
              new PrintWriter(err));
      return new Run(exit, out.toString(), err.toString());
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}
