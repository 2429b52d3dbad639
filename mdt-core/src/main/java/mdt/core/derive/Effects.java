package mdt.core.derive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mdt.api.eval.Emission;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;

/**
 * What one step of a whole program does besides changing it.
 *
 * @param before the threaded entities before it
 * @param after the same after it
 */
public record Effects(
    Map<Entity<?>, Term<?>> before, Map<Entity<?>, Term<?>> after, List<Emission> emitted) {
  /** The effects of a step in a language with no entity. */
  public static final Effects NONE = new Effects(Map.of(), Map.of(), List.of());

  /** Reads the effects from an instance of a step judgment. */
  public static Effects of(Atom step) {
    Map<Entity<?>, Term<?>> before = new LinkedHashMap<>();
    Map<Entity<?>, Term<?>> after = new LinkedHashMap<>();
    List<Emission> emitted = new ArrayList<>();
    for (Entity<?> entity : step.entities()) {
      List<Term<?>> terms = step.mention(entity);
      if (entity instanceof Entity.Emitted<?> out) {
        out.values(terms.get(0)).forEach(value -> emitted.add(new Emission(out, value)));
      } else if (entity instanceof Entity.Threaded) {
        before.put(entity, terms.get(0));
        after.put(entity, terms.get(1));
      }
    }
    return new Effects(
        Collections.unmodifiableMap(before),
        Collections.unmodifiableMap(after),
        List.copyOf(emitted));
  }
}
