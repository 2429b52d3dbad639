package mdt.core.discover;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import mdt.api.Feature;
import mdt.core.mdtf.outline.FeatureNames;
import mdt.core.text.Source;

/**
 * Runs {@link ServiceLoader} on one service entry at a time, so that each failure can be blamed on
 * one JAR.
 */
final class Services {
  static final String ENTRY = "META-INF/services/" + Feature.class.getName();

  private Services() {}

  /** Instantiates the features that an entry lists. */
  static List<Found> load(byte[] entry, ClassLoader classes, Origin origin) throws BadJar {
    List<Found> found = new ArrayList<>();
    try {
      for (Feature feature : ServiceLoader.load(Feature.class, new OneEntry(entry, classes))) {
        String name = feature.name();
        if (name == null || !FeatureNames.isValid(name)) {
          throw new BadJar(
              feature.getClass().getName()
                  + " gives its name as \""
                  + name
                  + "\"; a name is one word without commas");
        }
        found.add(new Found(name, feature, origin));
      }
    } catch (ServiceConfigurationError
        | LinkageError
        | RuntimeException
        | AssertionError
        | StackOverflowError thrown) {
      throw new BadJar(reason(thrown), thrown);
    }
    if (found.isEmpty()) {
      throw new BadJar("lists no class in its service entry " + ENTRY);
    }
    return found;
  }

  private static String reason(Throwable thrown) {
    Throwable root = Throwables.getRootCause(thrown);
    if (root instanceof UnsupportedClassVersionError) {
      return "was built for a newer Java than this one, "
          + Runtime.version().feature()
          + ": "
          + root.getMessage();
    }
    if (root instanceof ClassNotFoundException) {
      return "needs a missing class, " + root.getMessage();
    }
    if (root instanceof IncompatibleClassChangeError) {
      return "was built for another version of the API: " + root;
    }
    if (thrown instanceof ServiceConfigurationError) {
      String message =
          String.valueOf(thrown.getMessage()).replace(Feature.class.getName() + ": ", "");
      return thrown.getCause() == null
          ? "has a service entry with a missing class or a wrong one: " + message
          : "has a feature that cannot be constructed: " + message + ": " + root;
    }
    return "has a feature that failed to load: " + root;
  }

  /** A class loader with all the classes of its parent, but only one of its service entries. */
  private static final class OneEntry extends ClassLoader {
    private final byte[] entry;

    OneEntry(byte[] entry, ClassLoader classes) {
      super(classes);
      // ServiceLoader takes only UTF-8, and only without a byte-order mark.
      this.entry = Source.decode(ENTRY, entry).text().getBytes(UTF_8);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      return Collections.enumeration(
          name.equals(ENTRY)
              ? List.of(new URL(null, "entry:" + ENTRY, new InMemory()))
              : List.of());
    }

    private final class InMemory extends URLStreamHandler {

      @Override
      protected URLConnection openConnection(URL url) {
        return new URLConnection(url) {
          @Override
          public void connect() {}

          @Override
          public InputStream getInputStream() {
            return new ByteArrayInputStream(entry);
          }
        };
      }
    }
  }
}
