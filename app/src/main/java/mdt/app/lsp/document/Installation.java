package mdt.app.lsp.document;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.app.options.FeatureOptions;
import mdt.app.process.Changes;
import mdt.app.report.MissingFeatures;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.Discovery;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;

/** The features that the command line names, as they were when they were last loaded. */
public final class Installation {
  /** Loads them again when one of their files has changed. */
  public static final class Loader {
    private final FeatureOptions options;
    private final PrintWriter err;
    private final Changes changes;
    private @Nullable Installation loaded;

    public Loader(FeatureOptions options, PrintWriter err) {
      this.options = options;
      this.err = err;
      this.changes =
          new Changes(
              () ->
                  Stream.concat(
                          options.given().stream(),
                          options.path().stream()
                              .flatMap(entry -> Discovery.contents(entry).stream()))
                      .toList());
    }

    public synchronized Installation current() {
      if (changes.catchUp() || loaded == null) {
        loaded = null;
        loaded = new Installation(options, options.discover(err));
      }
      return loaded;
    }
  }

  final Catalog catalog;

  /** The features of programs. */
  final List<String> chosen;

  /** Those that the user named, as opposed to those that are only installed. */
  final List<String> named;

  /** Whether the others are left out. */
  final boolean selective;

  private final FeatureOptions options;
  private final Supplier<Catalog> withExtras;
  private final Map<List<String>, String> remedies = new ConcurrentHashMap<>();

  private Installation(FeatureOptions options, Catalog catalog) {
    this.options = options;
    this.catalog = catalog;
    this.chosen = options.chosen(catalog);
    this.named = ImmutableList.copyOf(Iterables.concat(options.selected(), options.givenNames()));
    this.selective = !options.selected().isEmpty();
    this.withExtras = Suppliers.memoize(options::discoverWithExtras);
  }

  /** Refuses to go on after a bad JAR, as the commands do. */
  void requireSound() {
    if (!catalog.problems().isEmpty()) {
      throw new Refusal(String.join("\n", catalog.problems()));
    }
    options.requireSelected(catalog);
  }

  /** Adds to a program's error which features would mend it. */
  public Outcome explain(Outcome outcome, Language language, Source source) {
    return MissingFeatures.explain(
        outcome,
        language,
        withExtras,
        source,
        names -> remedies.computeIfAbsent(names, options::remedy));
  }

  /** Words a failure, naming the JAR if a feature's code threw it. */
  public String blame(Throwable thrown) {
    return Refusal.blame(thrown, catalog);
  }
}
