package mdt.core.derive;

import java.util.Arrays;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Answers that were costly to find. A query is found again if its inputs share all but their top
 * few layers with the stored one's, so a look costs the same however large the terms are.
 */
final class Memo {
  private static final int LAYERS_COMPARED = 3;

  /** A query, by the registers that start with its inputs, and its answers if it has any. */
  static final class Entry {
    final @Nullable Answer answers;
    private final int hash;
    private final Procedure procedure;
    private final Term<?>[] inputs;

    private Entry(int hash, Procedure procedure, Term<?>[] inputs, @Nullable Answer answers) {
      this.hash = hash;
      this.procedure = procedure;
      this.inputs = inputs;
      this.answers = answers;
    }
  }

  private Entry[] entries = new Entry[16];
  private int size;

  int size() {
    return size;
  }

  @Nullable Entry find(Procedure procedure, Term<?>[] inputs) {
    if (size == 0) {
      return null;
    }
    Entry entry = entries[place(hash(procedure, inputs))];
    boolean same = entry != null && entry.procedure.equals(procedure);
    for (int i = 0; same && i < procedure.inputs; i++) {
      same = alike(entry.inputs[i], inputs[i], LAYERS_COMPARED);
    }
    return same ? entry : null;
  }

  /** Stores answers, in place of any with the same hash. */
  void store(Procedure procedure, Term<?>[] inputs, @Nullable Answer answers) {
    if (2 * size > entries.length) {
      Entry[] old = entries;
      entries = new Entry[4 * old.length];
      for (Entry entry : old) {
        if (entry != null) {
          entries[place(entry.hash)] = entry;
        }
      }
    }
    int hash = hash(procedure, inputs);
    int place = place(hash);
    size += entries[place] == null ? 1 : 0;
    entries[place] = new Entry(hash, procedure, Arrays.copyOf(inputs, procedure.inputs), answers);
  }

  private int place(int hash) {
    int place = (hash ^ (hash >>> 15)) & (entries.length - 1);
    while (entries[place] != null && entries[place].hash != hash) {
      place = (place + 1) & (entries.length - 1);
    }
    return place;
  }

  private static int hash(Procedure procedure, Term<?>[] inputs) {
    int hash = procedure.judgment.hashCode();
    for (int i = 0; i < procedure.inputs; i++) {
      hash = (hash + inputs[i].hashCode()) * 0x9E3779B1;
    }
    return hash;
  }

  @SuppressWarnings("ReferenceEquality") // Sharing is what it looks for.
  private static boolean alike(Term<?> a, Term<?> b, int layers) {
    if (a == b) {
      return true;
    }
    if (!(a instanceof Node<?> left && b instanceof Node<?> right)) {
      return a.equals(b);
    }
    boolean alike = layers > 0 && left.constructor().equals(right.constructor());
    for (int i = 0; alike && i < left.arity(); i++) {
      alike = alike(left.argument(i), right.argument(i), layers - 1);
    }
    return alike;
  }
}
