package mdt.core.discover;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.Feature;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.api.source.FeatureText;
import mdt.core.compose.Reserve;
import mdt.core.internal.file.Outline;

/** Tells which foundation a feature is on, without composing it. */
final class Foundations {
  private Foundations() {}

  static Basis of(Feature feature, Reserve others) {
    return of(feature, others, new HashSet<>());
  }

  private static Basis of(Feature feature, Reserve others, Set<String> passed) {
    Part part;
    try {
      if (!feature.foundation().isEmpty()) {
        return of(feature.foundation());
      }
      part = Part.define(feature.name(), feature::define);
    } catch (RuntimeException | LinkageError | AssertionError reportedByComposition) {
      return Basis.USUAL;
    }
    Optional<Outline> file =
        part.texts().stream().filter(FeatureText::isFile).findFirst().map(Outline::of);
    if (!part.includes().isEmpty() || file.isEmpty()) {
      return of(part.includes());
    }
    passed.add(feature.name());
    return file.get()
        .basis(
            () ->
                file.get().needs().stream()
                    .filter(name -> !passed.contains(name))
                    .flatMap(name -> others.find(name).stream())
                    .map(needed -> of(needed, others, passed))
                    .toList());
  }

  private static Basis of(List<Fragment> fragments) {
    return Basis.of(fragments.stream().map(Fragment::name).toList());
  }
}
