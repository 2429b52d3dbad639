package mdt.app.command;

import com.google.common.base.Strings;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import mdt.app.options.FeatureOptions;
import mdt.app.options.FileArguments;
import mdt.app.report.ErrorMessages;
import mdt.app.report.EvaluationTable;
import mdt.app.report.ExitStatus;
import mdt.app.report.Json;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.DiscoveryException;
import mdt.core.discover.Found;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mdt features}. */
@Command(
    name = "features",
    description = "List the features found, where each is, and how its constructors are evaluated.")
final class FeaturesCommand extends BaseCommand {
  @Mixin private FeatureOptions options = new FeatureOptions();

  @Mixin private FileArguments files = new FileArguments();

  @Override
  public Integer call() {
    options.addFiles(files.featureFiles());
    Catalog catalog = options.discover(err());
    Set<String> names = new TreeSet<>(options.chosen(catalog));
    List<String> problems = new ArrayList<>(catalog.problems());
    Optional<Language> language = compose(catalog, problems);
    language.ifPresent(composed -> names.addAll(composed.features()));
    Optional<EvaluationTable> evaluations =
        language.filter(composed -> !composed.programs().isEmpty()).map(EvaluationTable::new);
    List<Found> features = names.stream().flatMap(name -> catalog.found(name).stream()).toList();
    if (json) {
      JsonObject result = Json.object("features", Json.array(features, FeaturesCommand::toJson));
      result.add("problems", Json.strings(problems));
      evaluations.ifPresent(known -> result.add("constructors", known.toJson()));
      out().println(result);
    } else {
      int width = features.stream().mapToInt(found -> found.name().length()).max().orElse(0);
      for (Found found : features) {
        out().println(Strings.padEnd(found.name(), width + 2, ' ') + found.origin());
      }
      evaluations.ifPresent(known -> known.print(out()));
    }
    problems.forEach(problem -> err().println(ErrorMessages.prefixed(problem)));
    return problems.isEmpty() ? ExitStatus.YES : ExitStatus.UNUSABLE;
  }

  // Composing shows further faults, such as a definition that throws. It also brings in the
  // features that feature files need.
  private Optional<Language> compose(Catalog catalog, List<String> problems) {
    try {
      return problems.isEmpty() ? Optional.of(options.compose(catalog)) : Optional.empty();
    } catch (DiscoveryException | Refusal failed) {
      problems.add(String.valueOf(failed.getMessage()));
      return Optional.empty();
    }
  }

  private static JsonObject toJson(Found found) {
    JsonObject entry = new JsonObject();
    entry.addProperty("name", found.name());
    found.origin().version().ifPresent(version -> entry.addProperty("version", version));
    entry.addProperty("jar", found.origin().location());
    return entry;
  }
}
