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
 * One level of the context in which a run is: a term, as the registers of its step judgment. The
 * levels below the focus are reused.
 */
final class ContextFrame {
  final @Nullable ContextFrame outer;
  final int depth;
  RuleSelector site;
  Term<?>[] frame;

  /**
   * A term whose part has stepped is mostly rewritten next, so it is not built until it is needed.
   * Meanwhile its register is outdated, and those of its arguments are right.
   */
  boolean outdated;

  /** Whether the term has changed since the run entered it. */
  boolean changed;

  /** Whether its registers lack the state, which they get back when the run returns to it. */
  boolean stateless;

  /**
   * How the run came here from the outer level, and how many steps had changed the state by then.
   */
  private @Nullable Decomposition entry;

  private int changesOnEntry;
  private @Nullable ContextFrame inner;

  ContextFrame(@Nullable ContextFrame outer, RuleSelector site, Term<?>[] frame) {
    this.outer = outer;
    this.depth = outer == null ? 0 : outer.depth + 1;
    this.site = site;
    this.frame = frame;
  }

  Decomposition entry() {
    return Objects.requireNonNull(entry);
  }

  Term<?> term() {
    return outdated ? site.table.close(frame[site.subject], frame) : frame[site.subject];
  }

  void replace(Term<?> result, Machine machine) {
    frame[site.subject] = result.isCall() ? machine.operations.flatten(result) : result;
    outdated = false;
    changed = true;
  }

  /** Returns the level of a part. */
  @SuppressWarnings("ReferenceEquality") // It only spares a store.
  ContextFrame enter(Decomposition descent, EntityState state) {
    RuleSelector next = descent.inner;
    ContextFrame level = inner;
    if (level == null) {
      level = new ContextFrame(this, next, new Term<?>[next.table.registers]);
      inner = level;
    } else if (level.frame.length < next.table.registers) {
      level.frame = new Term<?>[next.table.registers];
    }
    level.site = next;
    level.entry = descent;
    level.changesOnEntry = state.changes;
    level.outdated = false;
    level.changed = false;
    int[] from = descent.call.from();
    Term<?>[] inputs = level.frame;
    for (int i = 0; i < from.length; i++) {
      // The environment is mostly there already, and a store costs more than a look.
      if (inputs[i] != frame[from[i]]) {
        inputs[i] = frame[from[i]];
      }
    }
    if (descent.guards) {
      state.guard(descent.shape.guarded(), 1);
    }
    return level;
  }

  /**
   * Returns the rules of the outer level that are known to fail, if this term takes no more steps.
   */
  boolean[] ruledOut(EntityState state) {
    return entry().ruledOut(changed, changesOnEntry != state.changes);
  }

  /** Puts the term back in the outer level, and returns that. */
  ContextFrame leave(Machine machine, EntityState state) {
    ContextFrame whole = Objects.requireNonNull(outer);
    Decomposition descent = entry();
    if (changesOnEntry != state.changes) {
      EntityState.unload(site.layout, frame);
      state.load(whole.site.layout, whole.frame);
      whole.stateless = false;
    }
    if (descent.guards) {
      state.guard(descent.shape.guarded(), -1);
    }
    if (changed) {
      whole.changed = true;
      whole.outdated = descent.register >= 0;
      if (whole.outdated) {
        whole.frame[descent.register] = term();
      } else {
        whole.frame[whole.site.subject] = descent.plug(machine, whole.frame, term());
      }
    }
    return whole;
  }

  /** A deep recursion would otherwise keep a version of the store alive at each level. */
  void forgetEarlierStates() {
    Arrays.fill(frame, site.table.firstFree, frame.length, null);
    for (ContextFrame level = outer; level != null && !level.stateless; level = level.outer) {
      EntityState.unload(level.site.layout, level.frame);
      level.stateless = true;
    }
  }

  /** Builds the levels from a depth down, around a term in this one's place. */
  Term<?> around(Term<?> term, int outermost, Machine machine) {
    Term<?> whole = term;
    for (ContextFrame level = this;
        level.outer != null && level.depth > outermost;
        level = level.outer) {
      whole = level.entry().plug(machine, level.outer.frame, whole);
    }
    return whole;
  }

  /** Returns the descents that lead here from a depth. */
  List<Decomposition> descents(int outermost) {
    List<Decomposition> all = new ArrayList<>();
    for (ContextFrame level = this;
        level.outer != null && level.depth > outermost;
        level = level.outer) {
      all.add(level.entry());
    }
    return Lists.reverse(all);
  }
}
