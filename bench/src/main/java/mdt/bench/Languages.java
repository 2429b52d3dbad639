package mdt.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import mdt.api.Feature;
import mdt.core.compose.Language;
import mdt.core.file.FeatureFile;

/** The languages that are measured, from the features on the class path. */
final class Languages {

  private static final Set<String> LEFT_OUT =
      Set.of("stlc-lists", "unit", "references", "exceptions", "output");

  private Languages() {}

  static List<Feature> features(Predicate<String> wanted) {
    return ServiceLoader.load(Feature.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(feature -> wanted.test(feature.name()))
        .toList();
  }

  /** Returns the standard language with all the extras. */
  static Language extended() {
    return with(Set.of());
  }

  /** Returns that language with some features of the library. */
  static Language with(Set<String> library) {
    return Language.compose(features(name -> library.contains(name) || !LEFT_OUT.contains(name)));
  }

  /**
   * Composes some features from the class path with feature files, named from the checkout's root,
   * where it runs.
   */
  static Language withFiles(Set<String> names, String... files) {
    List<Feature> all = new ArrayList<>(features(names::contains));
    for (String file : files) {
      try {
        all.add(FeatureFile.read(Path.of(file + FeatureFile.EXTENSION)));
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
    return Language.compose(all);
  }

  /** Composes features that are given by their names, or as files. */
  static Language of(List<String> features) {
    return withFiles(
        Set.copyOf(features),
        features.stream()
            .filter(FeatureFile::isOne)
            .map(file -> file.substring(0, file.length() - FeatureFile.EXTENSION.length()))
            .toArray(String[]::new));
  }
}
