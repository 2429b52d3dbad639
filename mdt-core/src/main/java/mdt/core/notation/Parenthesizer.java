package mdt.core.notation;

import com.google.common.graph.Traverser;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the parentheses that precedence alone does not call for, as around an {@code if} without
 * {@code else}.
 *
 * <p>It prints the term, parses the text, and tries parentheses around each place that was
 * misparsed, until the text parses as intended. It uses the real parser, so the printer and the
 * parser cannot disagree.
 */
final class Parenthesizer {
  // Each repair may uncover another, and so take a round for each level of nesting. After this many
  // rounds with new misparses, every compound subterm is put in parentheses.
  private static final int LAYERS_REPAIRED_SINGLY = 12;
  private static final int MOST_ROUNDS = 400;

  /**
   * The ways to put parentheses near one misparse, as bit masks over its neighbours. Those with the
   * fewest parentheses come first.
   */
  private static final class Repair {
    final Misparse first;
    final List<Integer> neighbours;
    final Iterator<Integer> choices;
    int chosen;

    Repair(Misparse first) {
      this.first = first;
      this.neighbours = first.neighbours();
      this.choices =
          IntStream.range(1, 1 << neighbours.size())
              .boxed()
              .sorted(Comparator.comparingInt(Integer::bitCount))
              .iterator();
    }
  }

  private final Grammar grammar;
  private final Rendering.Request request;
  private final Map<List<Object>, Repair> repairs = new HashMap<>();
  private final BitSet everywhere = new BitSet();
  private final BitSet spelledOut = new BitSet();

  /** After {@link #render}, the first misparse that no parentheses repaired. */
  @Nullable Misparse hopeless;

  /**
   * The misparse of the first rendering, if it has just one. Any later misparse then comes from an
   * attempt to repair this one.
   */
  private @Nullable Misparse sole;

  Parenthesizer(Grammar grammar, Rendering.Request request) {
    this.grammar = grammar;
    this.request = request;
  }

  Rendering render() {
    int layers = 0;
    for (int round = 0; ; round++) {
      Rendering rendering =
          new Rendering(grammar, request, wrapped(), spelledOut, /* checked= */ true);
      List<Misparse> misparses = Misparse.in(rendering, grammar);
      if (misparses.isEmpty()) {
        return rendering;
      }
      if (round == MOST_ROUNDS) {
        BitSet all = new BitSet();
        forEachSubtree(rendering, subtree -> all.set(subtree.id));
        hopeless = Objects.requireNonNullElse(hopeless, misparses.get(0));
        return new Rendering(grammar, request, new BitSet(), all, /* checked= */ false);
      }
      sole = round == 0 && misparses.size() == 1 ? misparses.get(0) : sole;
      int known = repairs.size();
      misparses.forEach(this::repair);
      if (repairs.size() > known && ++layers == LAYERS_REPAIRED_SINGLY) {
        forEachSubtree(
            rendering,
            subtree ->
                everywhere.set(subtree.id, subtree.parent != null && !subtree.parts.isEmpty()));
      }
    }
  }

  private void repair(Misparse misparse) {
    Repair repair =
        repairs.computeIfAbsent(
            List.of(misparse.subtree().id, Set.copyOf(misparse.neighbours())),
            unused -> new Repair(misparse));
    if (repair.choices.hasNext()) {
      repair.chosen = repair.choices.next();
    } else {
      hopeless =
          Objects.requireNonNullElse(hopeless, Objects.requireNonNullElse(sole, repair.first));
      repair.chosen = 0;
      spelledOut.set(misparse.victim().id);
    }
  }

  private BitSet wrapped() {
    BitSet wrapped = (BitSet) everywhere.clone();
    for (Repair repair : repairs.values()) {
      for (int i = 0; i < repair.neighbours.size(); i++) {
        if ((repair.chosen >> i & 1) == 1) {
          wrapped.set(repair.neighbours.get(i));
        }
      }
    }
    return wrapped;
  }

  private static void forEachSubtree(Rendering rendering, Consumer<IntendedParse.Subtree> action) {
    Traverser<IntendedParse.Subtree> subtrees = Traverser.forTree(subtree -> subtree.parts);
    for (IntendedParse intended : rendering.intendedParses) {
      subtrees.depthFirstPreOrder(Objects.requireNonNull(intended.root)).forEach(action);
    }
  }
}
