package mdt.app.options;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import mdt.api.Feature;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.Discovery;
import mdt.core.discover.DiscoveryException;
import mdt.core.discover.Found;
import mdt.core.file.FeatureFile;
import mdt.core.text.Suggestions;
import picocli.CommandLine.Option;

/** The options that say which features make the language. */
public final class FeatureOptions {
  public static final String FEATURES = "--features";

  @Option(
      names = FEATURES,
      split = ",",
      paramLabel = "NAME",
      description = "Use only these features, of those found or in library/ and extras/.")
  private List<String> selected = new ArrayList<>();

  @Option(
      names = "--feature-path",
      paramLabel = "JAR|FILE|DIR",
      description =
          "Also load this JAR, feature file, folder of either, or class folder. May repeat.")
  private List<Path> featurePath = new ArrayList<>();

  private final List<Path> given = new ArrayList<>();
  private List<String> givenNames = List.of();

  /** Does what {@code --features} does. */
  public void select(List<String> names) {
    selected.addAll(names);
  }

  /** Adds the feature files that stand among a command's arguments. */
  public void give(List<String> files) {
    for (String file : files) {
      if (!FeatureFile.isOne(file)) {
        throw new Refusal(
            file + " is no feature file: its name does not end in " + FeatureFile.EXTENSION);
      }
      try {
        given.add(Path.of(file));
      } catch (InvalidPathException invalid) {
        throw new Refusal(file + " cannot be read: " + invalid.getReason(), invalid);
      }
    }
  }

  /** Takes back the feature file that was given last. */
  public void withdraw() {
    given.remove(given.size() - 1);
  }

  public Catalog discover(PrintWriter err) {
    return withGiven(installed(err), err);
  }

  /** Finds all but the feature files among the arguments. */
  public Catalog installed(PrintWriter err) {
    for (Path entry : featurePath) {
      if (Discovery.isEmptyFolder(entry)) {
        err.println("mdt: warning: there is no JAR in " + entry);
      }
    }
    Catalog catalog = find("features");
    catalog.warnings().forEach(warning -> err.println("mdt: warning: " + warning));
    return catalog;
  }

  /** Reads the feature files among the arguments. */
  public Catalog withGiven(Catalog installed, PrintWriter err) {
    if (given.isEmpty()) {
      return installed;
    }
    Catalog files = Discovery.files(given);
    givenNames = files.names();
    for (Found found : installed.features()) {
      if (givenNames.contains(found.name())
          && !files.isLoaded(Path.of(found.origin().location()))) {
        err.println(
            "mdt: note: the file given takes the place of "
                + found.name()
                + " in "
                + found.origin());
      }
    }
    return installed.with(files);
  }

  /** Also finds the distribution's extras, which are used only when asked for. */
  public Catalog discoverWithExtras() {
    return find("features", "extras").with(Discovery.files(given));
  }

  private Catalog find(String... folders) {
    List<Path> path = new ArrayList<>(featurePath);
    path.addAll(distributed(folders));
    ClassLoader classes = Thread.currentThread().getContextClassLoader();
    return Discovery.find(classes, path)
        .withReserve(() -> Discovery.find(classes, distributed("extras", "library")));
  }

  /** Returns the names after {@code --features}. */
  public List<String> selected() {
    return List.copyOf(selected);
  }

  /** Returns the feature files among the arguments. */
  public List<Path> given() {
    return List.copyOf(given);
  }

  /** Returns the names of their features, once they have been read. */
  public List<String> givenNames() {
    return givenNames;
  }

  /** Returns all else that features may come from. */
  public List<Path> path() {
    List<Path> path = new ArrayList<>(featurePath);
    path.addAll(distributed("features", "extras", "library"));
    return path;
  }

  /** Says which options would load these features too. */
  public String remedy(List<String> names) {
    List<String> remedies = new ArrayList<>();
    if (!find("features").names().containsAll(names)) {
      distribution("extras").ifPresent(extras -> remedies.add("add --feature-path " + extras));
    }
    if (!selected.isEmpty()) {
      remedies.add("add " + String.join(",", names) + " to --features");
    }
    return String.join(", and ", remedies);
  }

  /** Returns the names of the features to compose. Their files may need more. */
  public List<String> chosen(Catalog catalog) {
    Set<String> names = new TreeSet<>(givenNames);
    names.addAll(selected);
    if (selected.isEmpty()) {
      names.addAll(given.isEmpty() ? catalog.names() : List.of());
      List<Feature> files =
          givenNames.stream().map(name -> catalog.find(name).orElseThrow()).toList();
      files.forEach(file -> names.addAll(catalog.companions(file, files)));
    }
    return List.copyOf(names);
  }

  /** Refuses an unknown name after {@code --features}. */
  public void requireSelected(Catalog catalog) {
    for (String name : selected) {
      if (catalog.found(name).isEmpty()) {
        throw new Refusal(Suggestions.unknown("feature", name, catalog.offered()));
      }
    }
  }

  public Language compose(Catalog catalog) {
    // A bad JAR is the likelier reason for an unknown name, so it is reported first.
    if (catalog.problems().isEmpty()) {
      requireSelected(catalog);
      if (catalog.features().isEmpty() && selected.isEmpty()) {
        throw new Refusal("no features found: put their JARs in features/, or use --feature-path");
      }
    }
    try {
      return catalog.compose(chosen(catalog));
    } catch (DiscoveryException failed) {
      if (!selected.isEmpty() || !given.isEmpty() || !catalog.problems().isEmpty()) {
        throw failed;
      }
      List<String> alone =
          catalog.features().stream()
              .filter(found -> catalog.companions(found.feature()).isEmpty())
              .map(Found::name)
              .toList();
      if (alone.isEmpty() || alone.size() == catalog.features().size()) {
        throw failed;
      }
      throw new Refusal(
          failed.getMessage()
              + "\nA calculus with no foundation seldom composes with the others: try --features "
              + String.join(",", alone),
          failed);
    }
  }

  private static List<Path> distributed(String... folders) {
    List<Path> present = new ArrayList<>();
    for (String folder : folders) {
      distribution(folder).ifPresent(present::add);
    }
    return present;
  }

  private static Optional<Path> distribution(String folder) {
    return Optional.ofNullable(System.getProperty("mdt.home"))
        .map(home -> Path.of(home, folder))
        .filter(Files::exists);
  }
}
