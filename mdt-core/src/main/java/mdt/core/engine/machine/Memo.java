package mdt.core.engine.machine;

import java.util.Arrays;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A table of the answers that were costly to find. It forgets the oldest. A query is found again
 * only if its inputs share all but a few nodes with the stored inputs, so a look-up is cheap
 * however large the terms are.
 */
final class Memo {
  private static final int NODES_COMPARED = 256;
  private static final int GENERATION = 1 << 17;

  /** A query's inputs, and its answers if it has any. */
  static final class Entry {
    final Term<?>[] inputs;
    final @Nullable Answer answers;
    private final int hash;
    private final Procedure procedure;

    private Entry(int hash, Procedure procedure, Term<?>[] inputs, @Nullable Answer answers) {
      this.hash = hash;
      this.procedure = procedure;
      this.inputs = inputs;
      this.answers = answers;
    }
  }

  private Entry[] recent = new Entry[16];
  private Entry[] older = new Entry[1];
  private int size;
  private int compared;

  /** Finds the query whose inputs are at the start of the registers. */
  @Nullable Entry find(Procedure procedure, Term<?>[] registers) {
    if (size == 0 || !procedure.isMemoized) {
      return null;
    }
    int hash = hash(procedure, registers);
    Entry entry = recent[place(recent, hash)];
    if (entry == null) {
      entry = older[place(older, hash)];
    }
    boolean same = entry != null && entry.procedure.equals(procedure);
    compared = 0;
    for (int i = 0; same && i < procedure.inputs; i++) {
      same = alike(entry.inputs[i], registers[i]);
    }
    return same ? entry : null;
  }

  /** Stores a query's answers. They replace any entry with the same hash. */
  void store(Procedure procedure, Term<?>[] registers, @Nullable Answer answers) {
    if (size == GENERATION) {
      older = recent;
      recent = new Entry[older.length];
      size = 0;
    } else if (2 * size > recent.length) {
      Entry[] full = recent;
      recent = new Entry[4 * full.length];
      for (Entry entry : full) {
        if (entry != null) {
          recent[place(recent, entry.hash)] = entry;
        }
      }
    }
    int hash = hash(procedure, registers);
    int place = place(recent, hash);
    size += recent[place] == null ? 1 : 0;
    recent[place] = new Entry(hash, procedure, Arrays.copyOf(registers, procedure.inputs), answers);
  }

  private static int place(Entry[] entries, int hash) {
    int place = (hash ^ (hash >>> 15)) & (entries.length - 1);
    while (entries[place] != null && entries[place].hash != hash) {
      place = (place + 1) & (entries.length - 1);
    }
    return place;
  }

  private static int hash(Procedure procedure, Term<?>[] registers) {
    int hash = procedure.judgment.hashCode();
    for (int i = 0; i < procedure.inputs; i++) {
      hash = (hash + registers[i].hashCode()) * 0x9E3779B1;
    }
    return hash;
  }

  @SuppressWarnings("ReferenceEquality") // Sharing is what it looks for.
  private boolean alike(Term<?> a, Term<?> b) {
    if (a == b) {
      return true;
    }
    if (!(a instanceof Node<?> left && b instanceof Node<?> right)) {
      return a.equals(b);
    }
    boolean alike = ++compared <= NODES_COMPARED && left.constructor().equals(right.constructor());
    for (int i = 0; alike && i < left.arity(); i++) {
      alike = alike(left.argument(i), right.argument(i));
    }
    return alike;
  }
}
