package mdt.core.discover;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;

/** What {@link Discovery} found: the features that loaded, and what is wrong with the rest. */
public final class Catalog {
  private final List<Found> features;
  private final List<String> problems;

  private final List<String> warnings;
  private final Set<Path> files;

  private Catalog(
      List<Found> features, List<String> problems, Collection<String> warnings, Set<Path> files) {
    this.warnings = List.copyOf(warnings);
    this.files = files;
    this.features = List.copyOf(features);
    this.problems = List.copyOf(problems);
  }

  static Catalog of(
      List<Found> found,
      Collection<String> failures,
      Collection<String> warnings,
      Set<Path> files) {
    Map<String, List<Found>> byName = new TreeMap<>();
    for (Found feature : found) {
      byName.computeIfAbsent(feature.name(), unused -> new ArrayList<>()).add(feature);
    }
    List<Found> features = new ArrayList<>();
    List<String> problems = new ArrayList<>(failures);
    for (List<Found> namesakes : byName.values()) {
      if (namesakes.size() == 1) {
        features.add(namesakes.get(0));
      } else {
        problems.add(clash(namesakes));
      }
    }
    return new Catalog(features, problems, warnings, files);
  }

  private static String clash(List<Found> namesakes) {
    String name = namesakes.get(0).name();
    boolean oneClass = namesakes.stream().map(Catalog::className).distinct().count() == 1;
    return (oneClass
            ? "the feature " + name + " is present in more than one version; keep one:"
            : "different features are named " + name + "; rename or remove all but one:")
        + namesakes.stream()
            .map(found -> "\n  " + className(found) + " in " + found.origin())
            .sorted()
            .collect(Collectors.joining());
  }

  private static String className(Found found) {
    return found.feature().getClass().getName();
  }

  /** Returns the features that loaded and have a name to themselves, sorted by name. */
  public List<Found> features() {
    return features;
  }

  /** Returns the names of {@link #features}. */
  public List<String> names() {
    return features.stream().map(Found::name).toList();
  }

  /** Returns a message for each bad JAR and each clash of names. */
  public List<String> problems() {
    return problems;
  }

  /** Returns a message for each thing that a manifest names and that is missing. */
  public List<String> warnings() {
    return warnings;
  }

  /** Tells whether a file is, under any name, one of the JARs or classes that were loaded. */
  public boolean isLoaded(Path file) {
    try {
      Path real = file.toRealPath();
      boolean code = real.toString().endsWith(".class") || real.endsWith(Services.ENTRY);
      for (Path loaded : files) {
        if (Files.isDirectory(loaded)
            ? code && real.startsWith(loaded)
            : Files.isSameFile(real, loaded)) {
          return true;
        }
      }
      return false;
    } catch (IOException absent) {
      return false;
    }
  }

  /**
   * Composes the named features; pass {@link #names} for all. Any bad JAR prevents it, since nobody
   * can tell which features that JAR should have brought.
   *
   * @throws DiscoveryException if there are {@link #problems}, a name is unknown, or the features
   *     do not compose
   */
  public Language compose(Collection<String> selected) {
    if (!problems.isEmpty()) {
      throw new DiscoveryException(problems, null);
    }
    for (String name : selected) {
      if (!names().contains(name)) {
        throw new DiscoveryException(List.of("there is no feature named " + name), null);
      }
    }
    try {
      return Language.compose(
          features.stream()
              .filter(found -> selected.contains(found.name()))
              .map(Found::feature)
              .toList());
    } catch (CompositionException failed) {
      throw new DiscoveryException(
          failed.problems().stream().map(one -> failed.describe(one) + locate(one)).toList(),
          failed);
    }
  }

  private String locate(CompositionException.Problem problem) {
    return features.stream()
        .filter(found -> problem.parties().contains(found.name()))
        .map(found -> "\n  " + found.name() + " is in " + found.origin())
        .collect(Collectors.joining());
  }

  /** Returns the feature whose code was innermost when something was thrown, if any was running. */
  public Optional<Found> blame(Throwable thrown) {
    for (Throwable link : Lists.reverse(Throwables.getCausalChain(thrown))) {
      for (StackTraceElement frame : link.getStackTrace()) {
        for (Found found : features) {
          if (owns(found, frame)) {
            return Optional.of(found);
          }
        }
      }
    }
    return Optional.empty();
  }

  // A JAR's own loader is named after it. On the class path there is only the package to go by.
  private static boolean owns(Found found, StackTraceElement frame) {
    Class<?> type = found.feature().getClass();
    String location = found.origin().location();
    return location.equals(type.getClassLoader().getName())
        ? location.equals(frame.getClassLoaderName())
        : frame.getClassName().startsWith(type.getPackageName() + ".");
  }
}
