package mdt.core.elaborate.entity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.FiniteMap;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.rule.Entity;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.elaborate.Complaints;
import mdt.core.rule.Judgments;

/** The entities and finite maps that some parts declare. */
final class Inventory {
  private final Map<String, EntityDeclaration> declared = new TreeMap<>();
  private final Map<Sort<?>, FiniteMap<?, ?, ?>> maps = new HashMap<>();

  private final List<EntityDeclaration> all;

  Inventory(List<Part> parts) {
    for (Part part : parts) {
      for (EntityDeclaration one : part.entities()) {
        declared.put(one.entity().name(), one);
      }
      for (FiniteMap<?, ?, ?> map : part.maps()) {
        maps.put(map.sort(), map);
      }
    }
    all = List.copyOf(declared.values());
  }

  /** Returns the declarations, in the order of their names. */
  List<EntityDeclaration> all() {
    return all;
  }

  EntityDeclaration of(Entity<?> entity) {
    return Objects.requireNonNull(declared.get(entity.name()));
  }

  boolean isMap(Sort<?> sort) {
    return maps.containsKey(sort);
  }

  Optional<FiniteMap<?, ?, ?>> map(Entity<?> entity) {
    return Optional.ofNullable(maps.get(entity.sort()));
  }

  /** Checks a part's invariants, and tells whether they are well formed. */
  boolean check(Part part, Complaints complaints) {
    boolean wellFormed = true;
    for (Invariant invariant : part.invariants()) {
      Optional<String> fault = illFormed(invariant);
      fault.ifPresent(
          cause ->
              complaints.add(
                  "the invariant of " + invariant + " in " + part + cause, part, invariant));
      wellFormed &= fault.isEmpty();
    }
    return wellFormed;
  }

  private Optional<String> illFormed(Invariant invariant) {
    Set<Entity<?>> entities = invariant.subjects().keySet();
    List<Entity<?>> changing =
        entities.stream().filter(entity -> !(entity instanceof Entity.Inherited)).toList();
    if (entities.size() > Judgments.MOST_POSITIONS) {
      return Optional.of(" is about more than " + Judgments.MOST_POSITIONS + " entities");
    }
    if (changing.size() > 1 && changing.stream().anyMatch(Entity.Emitted.class::isInstance)) {
      return Optional.of(" relates an emitted entity to one that is not inherited");
    }
    if (!invariant.isAtEachKey()) {
      return Optional.empty();
    }
    if (changing.size() != 1
        || !(changing.get(0) instanceof Entity.Threaded)
        || entities.size() > 2) {
      return Optional.of(
          " is about each key, so it takes one threaded map and at most one inherited map");
    }
    for (Map.Entry<Entity<?>, Term<?>> subject : invariant.subjects().entrySet()) {
      Optional<FiniteMap<?, ?, ?>> map = map(subject.getKey());
      if (map.isEmpty() || !map.get().values().equals(subject.getValue().sort())) {
        return Optional.of(
            " is about each key, but "
                + subject.getKey()
                + " is no finite map to "
                + subject.getValue().sort());
      }
    }
    if (entities.stream().map(entity -> map(entity).orElseThrow().keys().sort()).distinct().count()
        > 1) {
      return Optional.of(" relates maps whose keys are of different sorts");
    }
    return Set.copyOf(invariant.subjects().values()).size() < entities.size()
        ? Optional.of(" needs a different letter for each map")
        : Optional.empty();
  }
}
