package mdt.api.rule;

import java.util.ArrayList;
import java.util.List;

/**
 * A judgment that carries entities. Their positions follow the judgment's own, in the order of the
 * entities' names.
 */
final class Carrier extends Judgment {
  private final Judgment base;
  private final List<Entity<?>> entities;

  Carrier(Judgment base, List<Entity<?>> entities) {
    super(base.name(), positions(base, entities), /* lifted= */ false, entities.toString());
    this.base = base;
    this.entities = List.copyOf(entities);
  }

  private static List<Position<?>> positions(Judgment base, List<Entity<?>> entities) {
    List<Position<?>> positions = new ArrayList<>(base.positions());
    for (Entity<?> entity : entities) {
      positions.addAll(entity.positions());
    }
    return List.copyOf(positions);
  }

  @Override
  public Judgment base() {
    return base;
  }

  @Override
  public List<Entity<?>> entities() {
    return entities;
  }
}
