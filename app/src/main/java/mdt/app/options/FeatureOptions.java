package mdt.app.options;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.Discovery;
import mdt.core.text.Suggestions;
import picocli.CommandLine.Option;

/** The options that say which features make the language. */
public final class FeatureOptions {
  @Option(
      names = "--features",
      split = ",",
      paramLabel = "NAME",
      description = "Use only these of the features found.")
  private List<String> selected = new ArrayList<>();

  @Option(
      names = "--feature-path",
      paramLabel = "JAR|DIR",
      description = "Also load this JAR, folder of JARs or class folder. May repeat.")
  private List<Path> featurePath = new ArrayList<>();

  public Catalog discover(PrintWriter err) {
    for (Path entry : featurePath) {
      if (Discovery.isEmptyFolder(entry)) {
        err.println("mdt: warning: there is no JAR in " + entry);
      }
    }
    Catalog catalog = find("features");
    catalog.warnings().forEach(warning -> err.println("mdt: warning: " + warning));
    return catalog;
  }

  /** Also finds the distribution's extras, which are used only when asked for. */
  public Catalog discoverWithExtras() {
    return find("features", "extras");
  }

  private Catalog find(String... folders) {
    List<Path> path = new ArrayList<>(featurePath);
    for (String folder : folders) {
      distribution(folder).ifPresent(path::add);
    }
    return Discovery.find(Thread.currentThread().getContextClassLoader(), path);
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

  public boolean selects(String name) {
    return selected.isEmpty() || selected.contains(name);
  }

  public Language compose(Catalog catalog) {
    // A bad JAR is the likelier reason for an unknown name, so it is reported first.
    if (catalog.problems().isEmpty()) {
      for (String name : selected) {
        if (!catalog.names().contains(name)) {
          throw new Refusal(unknown(name, catalog));
        }
      }
      if (catalog.features().isEmpty()) {
        throw new Refusal("no features found: put their JARs in features/, or use --feature-path");
      }
    }
    return catalog.compose(selected.isEmpty() ? catalog.names() : selected);
  }

  private static String unknown(String name, Catalog catalog) {
    return distribution("extras")
        .map(extras -> extras.resolve("feature-" + name + ".jar"))
        .filter(Files::exists)
        .map(
            jar ->
                "the feature "
                    + name
                    + " is in extras/, which is not loaded: copy it to features/, or add"
                    + " --feature-path "
                    + jar)
        .orElseGet(() -> Suggestions.unknown("feature", name, catalog.names()));
  }

  private static Optional<Path> distribution(String folder) {
    return Optional.ofNullable(System.getProperty("mdt.home"))
        .map(home -> Path.of(home, folder))
        .filter(Files::exists);
  }
}
