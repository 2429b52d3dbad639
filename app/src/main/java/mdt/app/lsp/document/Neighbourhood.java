package mdt.app.lsp.document;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.api.internal.Basis;
import mdt.core.compose.Reserve;
import mdt.core.discover.Catalog;
import mdt.core.file.FeatureFile;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Foundations;
import org.jspecify.annotations.Nullable;

/** Finds features by name for one document, and remembers from which files. */
public final class Neighbourhood implements Reserve {
  private final Installation installation;
  private final Texts texts;
  private final @Nullable Document own;
  private final Supplier<List<Document>> siblings;
  private final Map<String, Document> consulted = new ConcurrentHashMap<>();

  /**
   * Makes that of a feature file or, for null, that of programs, which have only the command line's
   * features.
   */
  public Neighbourhood(Installation installation, Texts texts, @Nullable Document own) {
    this.installation = installation;
    this.texts = texts;
    this.own = own;
    this.siblings =
        Suppliers.memoize(
            () ->
                Optional.ofNullable(own)
                    .flatMap(Document::path)
                    .map(texts::beside)
                    .orElse(List.of()));
  }

  @Override
  public Optional<Feature> find(String name) {
    if (own == null) {
      return installed(name);
    }
    return own.asFeature().name().equals(name)
        ? Optional.of(own.asFeature())
        : among(siblings.get(), name)
            .or(() -> installed(name))
            .or(() -> among(texts.inWorkspace(), name));
  }

  /** Of namesakes, the file that is named after the feature is taken. */
  private Optional<Feature> among(List<Document> files, String name) {
    return files.stream()
        .filter(file -> file.asFeature().name().equals(name))
        .min(
            Comparator.comparing(
                file ->
                    !file.path()
                        .orElseThrow()
                        .endsWith(FeatureFile.fileStem(name) + FeatureFile.EXTENSION)))
        .map(this::consult);
  }

  private Optional<Feature> installed(String name) {
    return installation
        .catalog
        .found(name)
        .map(
            found ->
                found.feature() instanceof FeatureFile
                        && FeatureFile.isOne(found.origin().location())
                    ? texts
                        .get(Document.real(Path.of(found.origin().location())))
                        .map(this::consult)
                        .orElse(found.feature())
                    : found.feature());
  }

  private Feature consult(Document file) {
    consulted.put(file.name(), file);
    return file.asFeature();
  }

  @Override
  public Collection<String> offered() {
    Set<String> names = new TreeSet<>(installation.catalog.offered());
    siblings.get().forEach(file -> names.add(file.asFeature().name()));
    return names;
  }

  /**
   * Returns the features to compose. For a feature file they are those of {@code mdt check FILE},
   * less any on another foundation.
   *
   * @throws mdt.app.report.Refusal if a JAR is bad, or a name on the command line is unknown
   */
  public List<Feature> features() {
    installation.requireSound();
    if (own == null) {
      return installation.chosen.stream().flatMap(name -> installed(name).stream()).toList();
    }
    Map<String, Feature> features = needed();
    // An open file may by now give another name than the one that it was found under.
    companions(own.asFeature()).stream()
        .flatMap(name -> installed(name).stream())
        .forEach(feature -> features.putIfAbsent(feature.name(), feature));
    return List.copyOf(features.values());
  }

  /** Returns the file's feature, and all that its files need. */
  private Map<String, Feature> needed() {
    Map<String, Feature> features = new LinkedHashMap<>();
    Deque<String> names = new ArrayDeque<>(List.of(Objects.requireNonNull(own).asFeature().name()));
    while (!names.isEmpty()) {
      String name = names.remove();
      Feature feature = features.containsKey(name) ? null : find(name).orElse(null);
      if (feature != null) {
        features.put(name, feature);
        names.addAll(
            feature instanceof FeatureFile file ? FileOutline.of(file.text()).needs() : List.of());
      }
    }
    return features;
  }

  private List<String> companions(Feature feature) {
    if (installation.named.contains(feature.name())) {
      return installation.chosen;
    }
    Catalog catalog = installation.catalog;
    Basis basis =
        Foundations.stated(List.of(feature), this::find)
            .or(
                () ->
                    Foundations.stated(
                            installation.named.stream()
                                .flatMap(name -> catalog.find(name).stream())
                                .toList(),
                            catalog::find)
                        .filter(stated -> !stated.always().isEmpty()))
            .orElse(Basis.USUAL);
    return (installation.selective ? installation.chosen : catalog.names())
        .stream()
            .filter(
                name ->
                    !basis.always().isEmpty()
                        && Foundations.stated(catalog.find(name).stream().toList(), catalog::find)
                            .orElse(installation.named.contains(name) ? basis : Basis.USUAL)
                            .name()
                            .equals(basis.name()))
            .toList();
  }

  /** Returns the file of a name that messages cite, if a feature was taken from it. */
  public Optional<Document> document(String name) {
    return own != null && own.name().equals(name)
        ? Optional.of(own)
        : Optional.ofNullable(consulted.get(name));
  }

  /** Tells whether it would give the same features again. */
  public boolean isAsIn(Installation now, Texts later) {
    return installation.equals(now)
        && consulted.values().stream()
            .allMatch(file -> later.get(file.path().orElseThrow()).equals(Optional.of(file)));
  }

  /**
   * Returns the files in a feature file's folder or the workspace that are not open, and that need
   * it.
   */
  public static List<Document> closedDependents(Installation installation, Texts texts, Path file) {
    return Stream.concat(texts.beside(file).stream(), texts.inWorkspace().stream())
        .distinct()
        .filter(
            other ->
                !texts.open().containsKey(other.path().orElseThrow())
                    && !other.path().orElseThrow().equals(file))
        .filter(
            other -> {
              Neighbourhood theirs = new Neighbourhood(installation, texts, other);
              theirs.needed();
              return theirs.document(file.toString()).isPresent();
            })
        .toList();
  }
}
