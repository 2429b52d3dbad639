package mdt.core.compose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.source.Place;

/** Runs the declarations of features and their fragments, in an order fixed by their names. */
final class Parts {
  private final Map<String, Inclusion> seen = new HashMap<>();
  private final List<Part> fragments = new ArrayList<>();
  private final Problems problems = new Problems();

  private record Inclusion(Fragment fragment, String feature) {}

  private Parts() {}

  /** Returns the fragments, each after those it includes, and then the features by name. */
  static List<Part> of(Collection<? extends Feature> features) {
    return new Parts().gather(features);
  }

  private List<Part> gather(Collection<? extends Feature> features) {
    List<Feature> sorted = new ArrayList<>(features);
    sorted.sort(Comparator.comparing(Feature::name));
    if (sorted.isEmpty()) {
      problems.add("there are no features to compose", List.of(), List.of());
    }
    List<Part> own = new ArrayList<>();
    for (Feature feature : sorted) {
      own.add(
          define(
              feature.name(),
              feature.name(),
              definition -> {
                definition.include(feature.foundation().toArray(new Fragment[0]));
                feature.define(definition);
              }));
    }
    List<Part> all = new ArrayList<>(fragments);
    all.addAll(own);
    Set<String> names = new HashSet<>();
    for (Part part : all) {
      if (!names.add(part.name())) {
        problems.add(
            "two features or fragments are named " + part, List.of(part.name()), List.of());
      }
    }
    problems.throwIfAny();
    List<Part> settled = new ArrayList<>();
    for (Part part : all) {
      settled.add(part.among(all));
    }
    return settled;
  }

  private Part define(String feature, String name, Consumer<Definition> body) {
    Part part = run(feature, name, body);
    for (Fragment fragment : part.includes()) {
      // By name alone: each JAR may carry its own copy of a fragment that it shares with another.
      Inclusion first = seen.putIfAbsent(fragment.name(), new Inclusion(fragment, feature));
      if (first == null) {
        Part included = define(feature, fragment.name(), fragment.body());
        fragments.add(included);
      } else if (!first.fragment().body().equals(fragment.body())) {
        requireCopy(first, new Inclusion(fragment, feature));
      }
    }
    return part;
  }

  private void requireCopy(Inclusion kept, Inclusion dropped) {
    Set<String> lost = outline(dropped);
    lost.removeAll(outline(kept));
    if (!lost.isEmpty()) {
      problems.add(
          "%s and %s include different fragments named %s: only that of %2$s has %s"
              .formatted(
                  kept.feature(),
                  dropped.feature(),
                  kept.fragment().name(),
                  lost.iterator().next()),
          List.of(kept.feature(), dropped.feature()),
          List.of());
    }
  }

  private Set<String> outline(Inclusion inclusion) {
    Part part = run(inclusion.feature(), inclusion.fragment().name(), inclusion.fragment().body());
    Set<String> outline = new LinkedHashSet<>();
    part.signature().constructors().forEach(one -> outline.add("the constructor " + one));
    part.judgments().keySet().forEach(one -> outline.add("the judgment " + one));
    part.rules()
        .forEach(
            one ->
                outline.add("the rule " + one + ", " + one.premises() + " ⊢ " + one.conclusion()));
    part.statements().forEach(one -> outline.add("the theorem " + one.theorem()));
    return outline;
  }

  private Part run(String feature, String name, Consumer<Definition> body) {
    try {
      return Part.define(name, body);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      Throwable cause =
          thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
              ? thrown.getCause()
              : thrown;
      problems.add(
          name
              + " cannot be defined: "
              + (cause instanceof IllegalArgumentException ? cause.getMessage() : cause),
          List.of(feature),
          List.of(Place.of(cause)));
      throw problems.failure(cause);
    }
  }
}
