package mdt.app.command;

import java.util.List;
import java.util.Objects;
import mdt.api.limit.LimitExceeded;
import mdt.app.options.FeatureOptions;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.DiscoveryException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command that works on the composed language. */
abstract class LanguageCommand extends BaseCommand {
  @Mixin final FeatureOptions features = new FeatureOptions();
  private @Nullable Catalog catalog;

  /** Does the command's work, on a deep stack, and returns its {@link Exit} status. */
  abstract int run(Language language);

  /** Returns the feature files among the arguments. */
  abstract List<String> featureFiles();

  @Override
  public Integer call() {
    features.give(featureFiles());
    return runOn(features.discover(err()));
  }

  final int runOn(Catalog found) {
    catalog = found;
    try {
      return run(features.compose(found));
    } catch (Refusal | DiscoveryException | LimitExceeded worded) {
      throw worded;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      throw new Refusal(blame(thrown), thrown);
    }
  }

  final Catalog catalog() {
    return Objects.requireNonNull(catalog);
  }

  final String blame(Throwable thrown) {
    return Refusal.blame(thrown, catalog());
  }
}
