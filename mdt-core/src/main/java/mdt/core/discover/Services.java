package mdt.core.discover;

import com.google.common.base.Throwables;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import mdt.api.Feature;

/** Runs {@link ServiceLoader} on one service entry at a time, so that a failure has one JAR. */
final class Services {
  static final String ENTRY = "META-INF/services/" + Feature.class.getName();

  private static final Pattern NAME = Pattern.compile("[^\\s,\\p{Cntrl}]+");

  private Services() {}

  /** Instantiates the features that an entry lists. */
  static List<Found> load(URL entry, ClassLoader classes, Origin origin) throws BadJar {
    List<Found> found = new ArrayList<>();
    try {
      for (Feature feature : ServiceLoader.load(Feature.class, new OneEntry(entry, classes))) {
        String name = feature.name();
        if (name == null || !NAME.matcher(name).matches()) {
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

  /** Shows all of a loader's classes, and one of its service entries. */
  private static final class OneEntry extends ClassLoader {
    private final URL entry;

    OneEntry(URL entry, ClassLoader classes) {
      super(classes);
      this.entry = entry;
    }

    @Override
    public Enumeration<URL> getResources(String name) {
      return Collections.enumeration(name.equals(ENTRY) ? List.of(entry) : List.of());
    }
  }
}
