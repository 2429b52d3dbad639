package mdt.core.engine.step;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.Machine;
import org.jspecify.annotations.Nullable;

/**
 * One frame of a run's evaluation context: a term on the path from the root to the focus, held in
 * the registers of its step judgment. Frames below the focus are kept for reuse, so that a step
 * allocates none.
 */
final class ContextFrame {
  final @Nullable ContextFrame outer;
  final int depth;
  RuleSelector selector;
  Term<?>[] registers;

  /**
   * Whether the term's own register is out of date, so that only the registers of its arguments are
   * right. A term whose subterm has stepped is mostly contracted next, so it is not rebuilt until
   * it is needed.
   */
  boolean stale;

  /** Whether the term has changed since the run entered it. */
  boolean changed;

  /**
   * Whether the state was cleared from the registers. It is put back when the run returns to this
   * frame.
   */
  private boolean stateless;

  /** The congruence by which the run came here from the outer frame. */
  private @Nullable Decomposition entry;

  /** The value of {@link EntityState#changes} at that time. */
  private int changesOnEntry;

  private @Nullable ContextFrame inner;

  ContextFrame(@Nullable ContextFrame outer, RuleSelector selector, Term<?>[] registers) {
    this.outer = outer;
    this.depth = outer == null ? 0 : outer.depth + 1;
    this.selector = selector;
    this.registers = registers;
  }

  Decomposition entry() {
    return Objects.requireNonNull(entry);
  }

  Term<?> term() {
    return stale
        ? selector.table.close(registers[selector.subject], registers)
        : registers[selector.subject];
  }

  void replace(Term<?> result, Machine machine) {
    registers[selector.subject] = result.isCall() ? machine.operations.flatten(result) : result;
    stale = false;
    changed = true;
  }

  /** Goes into a subterm, and returns its frame. */
  @SuppressWarnings("ReferenceEquality") // It only spares a store.
  ContextFrame enter(Decomposition decomposition, EntityState state) {
    RuleSelector next = decomposition.inner;
    ContextFrame frame = inner;
    if (frame == null) {
      frame = new ContextFrame(this, next, new Term<?>[next.table.registerCount]);
      inner = frame;
    } else if (frame.registers.length < next.table.registerCount) {
      frame.registers = new Term<?>[next.table.registerCount];
    }
    frame.selector = next;
    frame.entry = decomposition;
    frame.changesOnEntry = state.changes;
    frame.stale = false;
    frame.changed = false;
    int[] from = decomposition.call.from();
    Term<?>[] inputs = frame.registers;
    for (int i = 0; i < from.length; i++) {
      // The environment is mostly there already, and a write costs more than a comparison.
      if (inputs[i] != registers[from[i]]) {
        inputs[i] = registers[from[i]];
      }
    }
    if (decomposition.guards) {
      state.guard(decomposition.shape.guarded(), 1);
    }
    return frame;
  }

  /**
   * Marks the rules that are known to fail on the outer frame's term, if this term takes no more
   * steps.
   */
  boolean[] ruledOut(EntityState state) {
    return entry().ruledOut(changed, changesOnEntry != state.changes);
  }

  /** Plugs this term into the outer frame, and returns that frame. */
  ContextFrame leave(Machine machine, EntityState state) {
    ContextFrame whole = Objects.requireNonNull(outer);
    Decomposition decomposition = entry();
    if (changesOnEntry != state.changes) {
      EntityState.unload(selector.layout, registers);
      state.load(whole.selector.layout, whole.registers);
      whole.stateless = false;
    }
    if (decomposition.guards) {
      state.guard(decomposition.shape.guarded(), -1);
    }
    if (changed) {
      whole.changed = true;
      whole.stale = decomposition.register >= 0;
      if (whole.stale) {
        whole.registers[decomposition.register] = term();
      } else {
        whole.registers[whole.selector.subject] =
            decomposition.plug(machine, whole.registers, term());
      }
    }
    return whole;
  }

  /**
   * Clears old versions of the state from the registers. A deep recursion would otherwise keep one
   * store alive in each frame.
   */
  void forgetEarlierStates() {
    Arrays.fill(registers, selector.table.firstFree, registers.length, null);
    for (ContextFrame frame = outer; frame != null && !frame.stateless; frame = frame.outer) {
      EntityState.unload(frame.selector.layout, frame.registers);
      frame.stateless = true;
    }
  }

  /**
   * Puts a term in the place of this frame's term, and plugs it into the frames up to the given
   * depth.
   */
  Term<?> around(Term<?> term, int outermost, Machine machine) {
    Term<?> whole = term;
    for (ContextFrame frame = this;
        frame.outer != null && frame.depth > outermost;
        frame = frame.outer) {
      whole = frame.entry().plug(machine, frame.outer.registers, whole);
    }
    return whole;
  }

  /** Returns the congruences that lead from the given depth down to this frame. */
  List<Decomposition> decompositions(int outermost) {
    List<Decomposition> all = new ArrayList<>();
    for (ContextFrame frame = this;
        frame.outer != null && frame.depth > outermost;
        frame = frame.outer) {
      all.add(frame.entry());
    }
    return Lists.reverse(all);
  }
}
