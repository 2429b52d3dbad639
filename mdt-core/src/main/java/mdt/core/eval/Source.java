package mdt.core.eval;

import java.util.Objects;
import mdt.api.syntax.Name;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a rule's letter stands for: a term that is known while compiling, or a slot of the frame.
 */
final class Source {
  final @Nullable Term<?> fixed;

  /** Whether the slot is known to hold no {@link Suspended} code. */
  final boolean evaluated;

  private final @Nullable Registers registers;
  private int slot;

  private Source(
      @Nullable Term<?> fixed, boolean evaluated, @Nullable Registers registers, int slot) {
    this.fixed = fixed;
    this.evaluated = evaluated;
    this.registers = registers;
    this.slot = slot;
  }

  static Source of(Term<?> term, Registers registers) {
    Name hole = Holes.nameOf(term);
    return hole == null ? new Source(term, false, null, -1) : at(registers.slotOf(hole), true);
  }

  static Source at(int slot, boolean evaluated) {
    return new Source(null, evaluated, null, slot);
  }

  /** Returns one that takes a slot only if something reads it. */
  static Source onDemand(Registers registers, boolean evaluated) {
    return new Source(null, evaluated, registers, -1);
  }

  int slot() {
    if (slot < 0) {
      slot = Objects.requireNonNull(registers).slot();
    }
    return slot;
  }

  /** Returns the slot, or -1 if nothing has asked for it. */
  int slotIfRead() {
    return slot;
  }
}
