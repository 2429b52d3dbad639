package mdt.bench;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import mdt.api.Feature;
import mdt.core.compose.Language;

/** The languages that are measured, from the features on the class path. */
final class Languages {

  private Languages() {}

  static List<Feature> features(Predicate<String> wanted) {
    return ServiceLoader.load(Feature.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(feature -> wanted.test(feature.name()))
        .toList();
  }

  /** Returns the standard language with all the extras. */
  static Language extended() {
    return Language.compose(features(name -> !name.equals("stlc-lists")));
  }
}
