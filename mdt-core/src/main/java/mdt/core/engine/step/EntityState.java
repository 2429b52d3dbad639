package mdt.core.engine.step;

import java.util.List;
import java.util.stream.IntStream;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * The threaded and emitted entities of one run, such as the store and the output. They are kept
 * beside the evaluation context and not in it, so that a write costs the same at any depth.
 */
final class EntityState {
  /**
   * For each entity, its index among the inputs and among the outputs of one step judgment, or -1.
   */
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

  /** The value of each threaded entity, and what the last step emitted of each emitted entity. */
  private final Term<?>[] now;

  /**
   * For each emitted entity, how many of the congruences around the focus guard against it, as a
   * handler's does.
   */
  private final int[] guards;

  private boolean emitted;

  /** Whether the last step is known to have changed and emitted nothing. */
  private boolean lastWasPure = true;

  /** Starts from the initial values in an atom of the step judgment. */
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
   * Returns an entity that a step with these outputs emits, and that a congruence around the focus
   * guards against.
   */
  @Nullable Entity<?> blocked(Layout layout, Term<?>[] outputs) {
    for (int i = 0; i < entities.length; i++) {
      if (guards[i] > 0 && layout.outputs[i] >= 0 && isNonEmpty(outputs[layout.outputs[i]])) {
        return entities[i];
      }
    }
    return null;
  }

  private static boolean isNonEmpty(Term<?> list) {
    return ((Node<?>) list).arity() > 0;
  }

  /** Records a step that changes and emits nothing. */
  void takePureStep() {
    if (!lastWasPure) {
      for (int i = 0; i < entities.length; i++) {
        now[i] = entities[i] instanceof Entity.Emitted<?> out ? out.none().apply() : now[i];
        before[i] = now[i];
      }
      emitted = false;
      lastWasPure = true;
    }
  }

  /** Records any step, given its outputs. */
  @SuppressWarnings("ReferenceEquality") // A rule that hands a state on gives the very same term.
  void take(Layout layout, Term<?>[] outputs) {
    emitted = false;
    lastWasPure = false;
    for (int i = 0; i < entities.length; i++) {
      before[i] = now[i];
      if (layout.outputs[i] >= 0) {
        now[i] = outputs[layout.outputs[i]];
        changes += layout.inputs[i] >= 0 && now[i] != before[i] ? 1 : 0;
        emitted |= layout.inputs[i] < 0 && isNonEmpty(now[i]);
      } else if (entities[i] instanceof Entity.Emitted<?> out) {
        now[i] = out.none().apply();
      }
    }
  }

  /** Tells whether a step with these outputs would change and emit nothing. */
  boolean wouldBePure(Layout layout, Term<?>[] outputs) {
    return IntStream.range(0, entities.length)
        .filter(i -> layout.outputs[i] >= 0)
        .allMatch(
            i ->
                layout.inputs[i] >= 0
                    ? outputs[layout.outputs[i]].equals(now[i])
                    : !isNonEmpty(outputs[layout.outputs[i]]));
  }

  /** Tells whether the last step had the same effects as a step with these outputs. */
  boolean lastStepHad(Layout layout, Term<?>[] outputs) {
    return IntStream.range(0, entities.length)
        .allMatch(i -> layout.outputs[i] < 0 || outputs[layout.outputs[i]].equals(now[i]));
  }

  /** Puts the threaded entities among a query's inputs. */
  void load(Layout layout, Term<?>[] registers) {
    load(now, layout, registers);
  }

  /** Puts the threaded entities among a query's inputs, as they were before the last step. */
  void loadEarlier(Layout layout, Term<?>[] registers) {
    load(before, layout, registers);
  }

  private static void load(Term<?>[] values, Layout layout, Term<?>[] registers) {
    for (int i = 0; i < values.length; i++) {
      if (layout.inputs[i] >= 0) {
        registers[layout.inputs[i]] = values[i];
      }
    }
  }

  static void unload(Layout layout, @Nullable Term<?>[] registers) {
    for (int input : layout.inputs) {
      if (input >= 0) {
        registers[input] = null;
      }
    }
  }

  boolean hasEmitted() {
    return emitted;
  }

  /** Returns an atom of the step judgment in which only the entities are those of the last step. */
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
