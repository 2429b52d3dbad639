package mdt.core.elaborate.entity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import mdt.api.define.Definition;
import mdt.api.define.Part;

/**
 * The parts while they gain derived declarations. Each goes to the part whose entity, invariant or
 * map it comes from.
 */
final class Draft {
  private final List<Part> parts;
  private final Map<Object, Integer> homes = new HashMap<>();

  Draft(List<Part> written) {
    parts = new ArrayList<>(written);
    for (int i = 0; i < written.size(); i++) {
      int home = i;
      written.get(i).entities().forEach(one -> homes.put(one.entity(), home));
      written.get(i).invariants().forEach(one -> homes.put(one, home));
      written.get(i).maps().forEach(one -> homes.put(one.sort(), home));
    }
  }

  void derive(Object source, Consumer<Definition> declarations) {
    int home = Objects.requireNonNull(homes.get(source));
    parts.set(home, parts.get(home).deriving(source, declarations));
  }

  List<Part> parts() {
    return List.copyOf(parts);
  }
}
