package mdt.core.compose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.Part;

/** Runs the declarations of features and their fragments, in an order fixed by their names. */
final class Parts {
  private final Map<String, Fragment> seen = new HashMap<>();
  private final List<Part> fragments = new ArrayList<>();
  private final Problems problems = new Problems();

  private Parts() {}

  /** Returns the fragments, each after those it includes, and then the features by name. */
  static List<Part> of(Collection<? extends Feature> features) {
    return new Parts().gather(features);
  }

  private List<Part> gather(Collection<? extends Feature> features) {
    List<Feature> sorted = new ArrayList<>(features);
    sorted.sort(Comparator.comparing(Feature::name));
    if (sorted.isEmpty()) {
      problems.add("there are no features to compose");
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
        problems.add("two features or fragments are named " + part, part.name());
      }
    }
    problems.throwIfAny();
    return all;
  }

  private Part define(String feature, String name, Consumer<Definition> body) {
    Part part;
    try {
      part = Part.define(name, body);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      Throwable cause =
          thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
              ? thrown.getCause()
              : thrown;
      problems.add(
          name
              + " cannot be defined: "
              + (cause instanceof IllegalArgumentException ? cause.getMessage() : cause),
          feature);
      throw problems.failure(cause);
    }
    for (Fragment fragment : part.includes()) {
      // By name alone: each JAR may carry its own copy of a fragment that it shares with another.
      if (seen.putIfAbsent(fragment.name(), fragment) == null) {
        Part included = define(feature, fragment.name(), fragment.body());
        fragments.add(included);
      }
    }
    return part;
  }
}
