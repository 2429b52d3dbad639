package mdt.app.command;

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

  @Override
  public final Integer call() {
    catalog = features.discover(err());
    try {
      return run(features.compose(catalog));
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
