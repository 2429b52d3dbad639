package mdt.core.elaborate.entity;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.FiniteMap;
import mdt.api.define.Part;
import mdt.api.rule.Entity;
import mdt.api.syntax.Sort;

/** The entities and finite maps that some parts declare. */
final class EntityTable {
  private final Map<String, EntityDeclaration> declared = new TreeMap<>();
  private final Map<Sort<?>, FiniteMap<?, ?, ?>> maps = new HashMap<>();

  EntityTable(List<Part> parts) {
    for (Part part : parts) {
      part.entities().forEach(one -> declared.put(one.entity().name(), one));
      part.maps().forEach(map -> maps.put(map.sort(), map));
    }
  }

  /** Returns the declarations, in the order of their names. */
  Collection<EntityDeclaration> all() {
    return declared.values();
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
}
