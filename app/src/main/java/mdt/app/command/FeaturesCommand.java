package mdt.app.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import mdt.app.options.FeatureOptions;
import mdt.app.options.FileArguments;
import mdt.app.report.Exit;
import mdt.app.report.Json;
import mdt.app.report.Refusal;
import mdt.core.discover.Catalog;
import mdt.core.discover.DiscoveryException;
import mdt.core.discover.Found;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mdt features}. */
@Command(name = "features", description = "List the features found, and where each is.")
final class FeaturesCommand extends BaseCommand {
  @Mixin private FeatureOptions options = new FeatureOptions();

  @Mixin private FileArguments files = new FileArguments();

  @Override
  public Integer call() {
    options.give(files.featureFiles());
    Catalog catalog = options.discover(err());
    Set<String> names = new TreeSet<>(options.chosen(catalog));
    List<String> problems = problems(catalog, names);
    List<Found> features = names.stream().flatMap(name -> catalog.found(name).stream()).toList();
    if (json()) {
      out().println(toJson(features, problems));
    } else {
      int width = features.stream().mapToInt(found -> found.name().length()).max().orElse(0);
      for (Found found : features) {
        out()
            .println(found.name() + " ".repeat(width + 2 - found.name().length()) + found.origin());
      }
    }
    problems.forEach(problem -> err().println(Refusal.signed(problem)));
    return problems.isEmpty() ? Exit.YES : Exit.UNUSABLE;
  }

  // Some faults, such as a definition that throws, show only in composing. So do the features that
  // files need.
  private List<String> problems(Catalog catalog, Set<String> names) {
    if (!catalog.problems().isEmpty()) {
      return catalog.problems();
    }
    try {
      names.addAll(options.compose(catalog).features());
      return List.of();
    } catch (DiscoveryException | Refusal failed) {
      return List.of(String.valueOf(failed.getMessage()));
    }
  }

  private static JsonObject toJson(List<Found> features, List<String> problems) {
    JsonArray entries = new JsonArray();
    for (Found found : features) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", found.name());
      found.origin().version().ifPresent(version -> entry.addProperty("version", version));
      entry.addProperty("jar", found.origin().location());
      entries.add(entry);
    }
    JsonObject result = new JsonObject();
    result.add("features", entries);
    result.add("problems", Json.strings(problems));
    return result;
  }
}
