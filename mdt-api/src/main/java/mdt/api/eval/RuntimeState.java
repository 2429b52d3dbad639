package mdt.api.eval;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Consumer;
import mdt.api.rule.Entity;

/** What all the code of one {@link Toplevel} shares while it runs. */
final class RuntimeState {
  final CallStack calls = new CallStack();

  private final Evaluation algebra;
  private final Map<Entity<?>, Cell> cells = new HashMap<>();
  private final Map<Cell, Object> initial = new HashMap<>();
  private Consumer<Emission> listener = unheard -> {};

  RuntimeState(Evaluation algebra) {
    this.algebra = algebra;
  }

  Cell cell(Entity<?> entity, Object start) {
    Cell cell = cells.computeIfAbsent(entity, unused -> new Cell(start));
    initial.putIfAbsent(cell, start);
    return cell;
  }

  void emit(Entity.Emitted<?> entity, Object value) {
    listener.accept(emission(entity, value));
  }

  /** Runs code from the initial state. */
  Object run(Code code, Object[] frame, Consumer<Emission> output) {
    calls.unwindTo(0);
    initial.forEach(Cell::set);
    listener = output;
    try {
      return code.run(frame);
    } catch (AbortSignal uncaught) {
      throw new Aborted(emission(uncaught.entity, uncaught.value));
    }
  }

  private Emission emission(Entity.Emitted<?> entity, Object value) {
    return new Emission(entity, algebra.toTerm(value, entity.sort(), new IdentityHashMap<>()));
  }
}
