package mdt.core.engine.step;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * The threaded and emitted entities of one run. They are kept beside the context, so that a step
 * costs the same at any depth.
 */
final class EntityState {
  /** Where one step judgment has each entity: among its inputs, and among its outputs; or -1. */
  static final class Layout {
    private final int[] inputs;
    private final int[] outputs;

    Layout(Judgment step, List<Entity<?>> entities) {
      inputs = new int[entities.size()];
      outputs = new int[entities.size()];
      for (int i = 0; i < inputs.length; i++) {
        int position = step.positionOf(entities.get(i));
        int earlier = position < 0 ? 0 : Procedure.inputsBefore(step, position);
        inputs[i] = position >= 0 && step.isInput(position) ? earlier : -1;
        outputs[i] = position < 0 ? -1 : position - earlier;
      }
    }
  }

  /** Counts the steps that changed a threaded entity. */
  int changes;

  private final Atom model;
  private final Entity<?>[] entities;
  private final Term<?>[] before;

  /** For a threaded entity its value, and for an emitted one what the last step emitted. */
  private final Term<?>[] now;

  /**
   * For each emitted entity, how many of the congruences around the focus let none of it through.
   */
  private final int[] guards;

  private boolean emitted;

  /** Whether the last step is known to have done nothing to them. */
  private boolean stayed = true;

  /** Starts in the state that a query for a step has. */
  EntityState(Atom step) {
    model = step;
    entities =
        step.entities().stream()
            .filter(entity -> !(entity instanceof Entity.Inherited))
            .toArray(Entity<?>[]::new);
    now = new Term<?>[entities.length];
    guards = new int[entities.length];
    for (int i = 0; i < entities.length; i++) {
      now[i] =
          entities[i] instanceof Entity.Emitted<?> out
              ? out.none().apply()
              : step.mention(entities[i]).get(0);
    }
    before = now.clone();
  }

  List<Entity<?>> entities() {
    return List.of(entities);
  }

  /** Notes that the run enters a congruence that guards these entities or, given -1, leaves it. */
  void guard(List<Entity.Emitted<?>> guarded, int direction) {
    for (int i = 0; i < entities.length; i++) {
      guards[i] += guarded.contains(entities[i]) ? direction : 0;
    }
  }

  /**
   * Returns an entity that a step with these outputs emits, and that a congruence around it would
   * not let through.
   */
  @Nullable Entity<?> blocked(Layout layout, Term<?>[] outputs) {
    for (int i = 0; i < entities.length; i++) {
      if (guards[i] > 0 && layout.outputs[i] >= 0 && isSomething(outputs[layout.outputs[i]])) {
        return entities[i];
      }
    }
    return null;
  }

  private static boolean isSomething(Term<?> list) {
    return ((Node<?>) list).arity() > 0;
  }

  /** Takes up a step that changes none of them, and emits nothing. */
  void stay() {
    if (!stayed) {
      for (int i = 0; i < entities.length; i++) {
        now[i] = entities[i] instanceof Entity.Emitted<?> out ? out.none().apply() : now[i];
        before[i] = now[i];
      }
      emitted = false;
      stayed = true;
    }
  }

  /** Takes up the outputs of any step. */
  @SuppressWarnings("ReferenceEquality") // A rule that hands a state on gives the very same term.
  void take(Layout layout, Term<?>[] outputs) {
    emitted = false;
    stayed = false;
    for (int i = 0; i < entities.length; i++) {
      before[i] = now[i];
      if (layout.outputs[i] >= 0) {
        now[i] = outputs[layout.outputs[i]];
        changes += layout.inputs[i] >= 0 && now[i] != before[i] ? 1 : 0;
        emitted |= layout.inputs[i] < 0 && isSomething(now[i]);
      } else if (entities[i] instanceof Entity.Emitted<?> out) {
        now[i] = out.none().apply();
      }
    }
  }

  /** Tells whether a step with these outputs would change none of them, and emit nothing. */
  boolean wouldStay(Layout layout, Term<?>[] outputs) {
    return IntStream.range(0, entities.length)
        .filter(i -> layout.outputs[i] >= 0)
        .allMatch(
            i ->
                layout.inputs[i] >= 0
                    ? outputs[layout.outputs[i]].equals(now[i])
                    : !isSomething(outputs[layout.outputs[i]]));
  }

  /** Tells whether the last step did to them what one with these outputs does. */
  boolean isAsGiven(Layout layout, Term<?>[] outputs) {
    return IntStream.range(0, entities.length)
        .allMatch(i -> layout.outputs[i] < 0 || outputs[layout.outputs[i]].equals(now[i]));
  }

  /** Puts the threaded entities among a query's inputs. */
  void load(Layout layout, Term<?>[] frame) {
    load(now, layout, frame);
  }

  /** Puts them there as they were before the last step. */
  void loadEarlier(Layout layout, Term<?>[] frame) {
    load(before, layout, frame);
  }

  private static void load(Term<?>[] values, Layout layout, Term<?>[] frame) {
    for (int i = 0; i < values.length; i++) {
      if (layout.inputs[i] >= 0) {
        frame[layout.inputs[i]] = values[i];
      }
    }
  }

  static void unload(Layout layout, @Nullable Term<?>[] frame) {
    for (int input : layout.inputs) {
      if (input >= 0) {
        frame[input] = null;
      }
    }
  }

  boolean hasEmitted() {
    return emitted;
  }

  /** Returns the threaded entities as they now are. */
  Map<Entity<?>, Term<?>> threaded() {
    Map<Entity<?>, Term<?>> values = new LinkedHashMap<>();
    for (int i = 0; i < entities.length; i++) {
      if (entities[i] instanceof Entity.Threaded) {
        values.put(entities[i], now[i]);
      }
    }
    return values;
  }

  /**
   * Returns the step judgment with the entities of the last step. Its other arguments are the
   * model's.
   */
  Atom lastStep() {
    Atom step = model.base();
    for (int i = 0; i < entities.length; i++) {
      step =
          step.with(
              entities[i],
              entities[i] instanceof Entity.Emitted ? List.of(now[i]) : List.of(before[i], now[i]));
    }
    return step;
  }
}
