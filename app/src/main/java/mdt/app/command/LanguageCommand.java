package mdt.app.command;

import java.util.List;
import java.util.Objects;
import mdt.app.options.FeatureOptions;
import mdt.app.report.ErrorMessages;
import mdt.app.report.ExitStatus;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command that works on the composed language. */
abstract class LanguageCommand extends BaseCommand {
  @Mixin final FeatureOptions features = new FeatureOptions();
  private @Nullable Catalog catalog;
  private @Nullable Language language;

  /** Does the command's work, on a deep stack, and returns its {@link ExitStatus} status. */
  abstract int run();

  /** Returns the feature files among the arguments. */
  abstract List<String> featureFiles();

  @Override
  public Integer call() {
    features.addFiles(featureFiles());
    return runOn(features.discover(err()));
  }

  final int runOn(Catalog found) {
    catalog = found;
    try {
      language = features.compose(found);
      return run();
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      if (ErrorMessages.isForUser(thrown)) {
        throw thrown;
      }
      throw new Refusal(ErrorMessages.describe(thrown, found), thrown);
    }
  }

  final Catalog catalog() {
    return Objects.requireNonNull(catalog);
  }

  final Language language() {
    return Objects.requireNonNull(language);
  }
}
