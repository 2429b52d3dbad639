package mdt.core.eval;

import java.util.Objects;
import mdt.api.syntax.Name;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a metavariable of a rule stands for. It is either static, a term known at compile time, or
 * dynamic, a slot of the frame.
 */
final class StagedValue {
  final @Nullable Term<?> staticTerm;

  /** Whether the slot is known to hold no {@link Suspended} code. */
  final boolean evaluated;

  private final @Nullable SlotAllocator allocator;
  private int slot;

  private StagedValue(
      @Nullable Term<?> staticTerm,
      boolean evaluated,
      @Nullable SlotAllocator allocator,
      int slot) {
    this.staticTerm = staticTerm;
    this.evaluated = evaluated;
    this.allocator = allocator;
    this.slot = slot;
  }

  static StagedValue of(Term<?> term, SlotAllocator allocator) {
    Name hole = ValueHoles.nameOf(term);
    return hole == null ? new StagedValue(term, false, null, -1) : at(allocator.slotOf(hole), true);
  }

  static StagedValue at(int slot, boolean evaluated) {
    return new StagedValue(null, evaluated, null, slot);
  }

  /** Returns a dynamic value that gets a slot only if something reads it. */
  static StagedValue onDemand(SlotAllocator allocator, boolean evaluated) {
    return new StagedValue(null, evaluated, allocator, -1);
  }

  int slot() {
    if (slot < 0) {
      slot = Objects.requireNonNull(allocator).newSlot();
    }
    return slot;
  }

  /** Returns the slot, or -1 if nothing has asked for it. */
  int slotIfRead() {
    return slot;
  }
}
