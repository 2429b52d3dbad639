package mdt.core.compose;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import mdt.api.Feature;

/** Features that join a composition only if a feature file needs them. */
public interface Reserve {
  /** Returns the feature of this name, if there is one. */
  Optional<Feature> find(String name);

  /** Returns the names of all that it has, for suggestions. */
  Collection<String> offered();

  /** Returns the reserve of these features. */
  static Reserve of(Collection<? extends Feature> features) {
    Map<String, Feature> byName = new TreeMap<>();
    features.forEach(feature -> byName.put(feature.name(), feature));
    return new Reserve() {
      @Override
      public Optional<Feature> find(String name) {
        return Optional.ofNullable(byName.get(name));
      }

      @Override
      public Collection<String> offered() {
        return Collections.unmodifiableSet(byName.keySet());
      }
    };
  }
}
