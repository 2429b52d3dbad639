package mdt.core.mdtf.outline;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.api.source.FeatureText;

/** Tells which foundation some features are on, without composing them. */
public final class Foundations {
  private final Function<String, Optional<Feature>> others;
  private final Set<String> passed = new HashSet<>();

  private Foundations(Function<String, Optional<Feature>> others) {
    this.others = others;
  }

  /**
   * Returns the foundation that one of these features asks for, directly or through the features
   * that it needs. A file that names no foundation takes this one.
   *
   * @param others finds a needed feature by its name
   */
  public static Optional<Basis> stated(
      Collection<Feature> features, Function<String, Optional<Feature>> others) {
    return new Foundations(others).ofAll(features);
  }

  private Optional<Basis> ofAll(Collection<Feature> features) {
    List<Basis> all =
        features.stream()
            .filter(feature -> passed.add(feature.name()))
            .flatMap(feature -> of(feature).stream())
            .toList();
    return all.stream()
        .filter(basis -> !basis.isNone())
        .findFirst()
        .or(() -> all.stream().findFirst());
  }

  private Optional<Basis> of(Feature feature) {
    Part part;
    try {
      if (!feature.foundation().isEmpty()) {
        return of(feature.foundation());
      }
      part = Part.define(feature.name(), feature::define);
    } catch (RuntimeException | LinkageError | AssertionError reportedByComposition) {
      return Optional.empty();
    }
    Optional<FileOutline> file =
        part.texts().stream().filter(FeatureText::isFile).findFirst().map(FileOutline::of);
    if (!part.includes().isEmpty() || file.isEmpty()) {
      return of(part.includes());
    }
    Stream<Feature> needed =
        file.get().needs().stream().flatMap(name -> others.apply(name).stream());
    return file.get().basis().or(() -> ofAll(needed.toList()));
  }

  private static Optional<Basis> of(List<Fragment> fragments) {
    return Optional.of(Basis.of(fragments.stream().map(Fragment::name).toList()));
  }
}
