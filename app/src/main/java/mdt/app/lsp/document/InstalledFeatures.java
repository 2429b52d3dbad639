package mdt.app.lsp.document;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.app.options.FeatureOptions;
import mdt.app.process.FileWatcher;
import mdt.app.report.ErrorMessages;
import mdt.app.report.MissingFeatures;
import mdt.app.report.Refusal;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;

/** The features that the server's command line makes available, as they were when last loaded. */
public final class InstalledFeatures {
  /** Loads the features again when one of their files has changed. */
  public static final class Loader {
    private final FeatureOptions options;
    private final PrintWriter err;
    private final FileWatcher watcher;
    private @Nullable InstalledFeatures loaded;

    public Loader(FeatureOptions options, PrintWriter err) {
      this.options = options;
      this.err = err;
      this.watcher =
          new FileWatcher(
              () ->
                  Stream.concat(options.featureFiles().stream(), options.installedFiles().stream())
                      .toList());
    }

    public synchronized InstalledFeatures current() {
      if (watcher.catchUp() || loaded == null) {
        loaded = null;
        loaded = new InstalledFeatures(options, options.discover(err));
      }
      return loaded;
    }
  }

  final Catalog catalog;

  /** The features with which programs are checked. */
  final List<String> chosen;

  /** The features that the command line names, as opposed to those that are only installed. */
  final List<String> named;

  /** Whether {@code --features} was given, so that the features not named are left out. */
  final boolean selective;

  private final FeatureOptions options;
  private final Supplier<Catalog> withExtras;
  private final Map<List<String>, String> advice = new ConcurrentHashMap<>();

  private InstalledFeatures(FeatureOptions options, Catalog catalog) {
    this.options = options;
    this.catalog = catalog;
    this.chosen = options.chosen(catalog);
    this.named = ImmutableList.copyOf(Iterables.concat(options.selected(), options.namesInFiles()));
    this.selective = !options.selected().isEmpty();
    this.withExtras = Suppliers.memoize(options::discoverWithExtras);
  }

  /** Refuses to go on after a bad JAR, as the commands do. */
  void requireNoProblems() {
    if (!catalog.problems().isEmpty()) {
      throw new Refusal(String.join("\n", catalog.problems()));
    }
    Refusal.unlessItHasFeatures(catalog, options.selected());
  }

  /** Adds to a program's error which features would mend it. */
  public Outcome explain(Outcome outcome, Language language, Source source) {
    return MissingFeatures.explain(
        outcome,
        language,
        withExtras,
        source,
        names -> advice.computeIfAbsent(names, options::howToLoad));
  }

  /**
   * Returns the message for an exception, which names the JAR if a feature's code threw it. A
   * cancellation is thrown again, since nobody waits for the result.
   */
  public String describe(Throwable thrown) {
    Throwables.throwIfInstanceOf(thrown, CancellationException.class);
    return (thrown instanceof CompositionException ? "the features do not compose:\n" : "")
        + ErrorMessages.describe(thrown, catalog);
  }
}
