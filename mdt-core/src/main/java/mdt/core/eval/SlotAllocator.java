package mdt.core.eval;

import mdt.api.eval.Code;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;

/** Gives a {@link Guard} the slots in which it keeps what it finds. */
interface SlotAllocator {
  int newSlot();

  int slotOf(Name hole);

  /** Returns code that gives a subterm of the program unevaluated, as {@link Suspended} code. */
  Code quote(Node<?> code);

  /** The slots of a rule that is compiled on its own, with no program at hand. */
  final class Scratch implements SlotAllocator {
    int size;

    Scratch(int size) {
      this.size = size;
    }

    @Override
    public int newSlot() {
      return size++;
    }

    @Override
    public int slotOf(Name hole) {
      throw new IllegalStateException("a rule has no hole");
    }

    @Override
    public Code quote(Node<?> code) {
      throw new IllegalStateException("a rule has no part of a program");
    }
  }
}
