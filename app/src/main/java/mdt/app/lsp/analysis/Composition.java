package mdt.app.lsp.analysis;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mdt.api.Feature;
import mdt.api.limit.LimitExceeded;
import mdt.api.source.FeatureText;
import mdt.api.source.Place;
import mdt.app.lsp.document.Copies;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.Installation;
import mdt.app.lsp.document.Lines;
import mdt.app.lsp.document.Neighbourhood;
import mdt.app.report.Refusal;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.compose.Reserve;
import mdt.core.discover.DiscoveryException;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.mdtf.read.FeatureReader;
import mdt.core.mdtf.read.ReadListener;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** A try at composing a document's features, with all that was read on the way. */
final class Composition {
  final Installation installation;
  final Neighbourhood neighbourhood;
  private final Copies copies;
  private final Map<String, Supplier<FileIndex>> surveys = new LinkedHashMap<>();
  private @Nullable Language language;
  private @Nullable RuntimeException failure;

  Composition(Installation installation, Neighbourhood neighbourhood, Copies copies) {
    this.installation = installation;
    this.neighbourhood = neighbourhood;
    this.copies = copies;
    try {
      language = Language.compose(neighbourhood.features(), new Recorder());
    } catch (CompositionException | LimitExceeded | Refusal | DiscoveryException wrong) {
      failure = wrong;
    }
  }

  private final class Recorder implements Reserve, ReadListener {
    @Override
    public Optional<Feature> find(String name) {
      return neighbourhood.find(name);
    }

    @Override
    public Collection<String> offered() {
      return neighbourhood.offered();
    }

    @Override
    public void saw(FeatureText text, FeatureReader.Result read) {
      if (text.isFile()) {
        surveys.put(read.part().name(), Suppliers.memoize(() -> FileIndex.of(read)));
      }
    }
  }

  Optional<Language> language() {
    return Optional.ofNullable(language);
  }

  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Returns what was read of a part's file, if it has one. */
  Optional<FileIndex> survey(String part) {
    return Optional.ofNullable(surveys.get(part)).map(Supplier::get);
  }

  /** Returns a place as an editor can open it, if it is in a file. */
  Optional<Location> location(Place place) {
    return surveys.values().stream()
        .map(Supplier::get)
        .flatMap(survey -> survey.indexOf(place).map(index -> location(survey, index)).stream())
        .findFirst();
  }

  Location location(FileIndex survey, int index) {
    return new Location(
        neighbourhood
            .document(survey.file())
            .map(Document::uri)
            .orElseGet(() -> copies.of(survey.name(), survey.text())),
        range(survey, new Lines(survey.text()), index));
  }

  /** Returns the range of what starts at an index. */
  static Range range(FileIndex survey, Lines lines, int index) {
    return survey
        .occurrenceAt(index)
        .filter(mark -> index < mark.end() && mark.kind() != Occurrence.Kind.COMMENT)
        .map(mark -> lines.range(index, mark.end()))
        .orElseGet(() -> lines.wordAt(index));
  }

  /** If it failed, any file may be the one that was lacking. */
  boolean dependsOn(Path file) {
    return language == null || neighbourhood.document(file.toString()).isPresent();
  }

  /** Words what was thrown, unless it only says that nobody waits for the result. */
  static String word(Throwable thrown, Installation installation) {
    Throwables.throwIfInstanceOf(thrown, CancellationException.class);
    if (thrown instanceof CompositionException failed) {
      return "the features do not compose:\n"
          + failed.problems().stream().map(failed::describe).collect(Collectors.joining("\n"));
    }
    return thrown instanceof LimitExceeded
            || thrown instanceof Refusal
            || thrown instanceof DiscoveryException
        ? String.valueOf(thrown.getMessage())
        : installation.blame(thrown);
  }
}
