package mdt.core.eval;

import mdt.api.eval.Code;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;

/** Where a {@link Guard} keeps what it finds. */
interface SlotAllocator {
  /** Returns a new slot of the frame. */
  int slot();

  /** Returns the slot of a hole. */
  int slotOf(Name hole);

  /** Returns code that gives a part of the program as it stands. */
  Code quote(Node<?> code);

  /** Those of a rule that runs in a frame of its own, and so meets no part of the program. */
  final class Scratch implements SlotAllocator {
    int size;

    Scratch(int size) {
      this.size = size;
    }

    @Override
    public int slot() {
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
