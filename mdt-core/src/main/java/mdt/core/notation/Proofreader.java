package mdt.core.notation;

import com.google.common.graph.Traverser;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the parentheses that levels alone do not call for. The parser itself reads each draft, so
 * the two cannot disagree. Each round mends all the innermost misreadings at once.
 */
final class Proofreader {
  // Misreadings that keep uncovering others would take a round for each level of nesting.
  private static final int LAYERS_MENDED_SINGLY = 12;
  private static final int MOST_ROUNDS = 400;

  /** The choices of parentheses around one misreading: the fewest first, as bit masks. */
  private static final class Site {
    final Misreading first;
    final List<Integer> neighbours;
    final Iterator<Integer> choices;
    int chosen;

    Site(Misreading first) {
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
  private final Draft.Job job;
  private final Map<List<Object>, Site> sites = new HashMap<>();
  private final BitSet everywhere = new BitSet();
  private final BitSet spelledOut = new BitSet();
  private @Nullable Misreading hopeless;

  /** If the first draft has one misreading, any others come of trying to mend it. */
  private @Nullable Misreading sole;

  Proofreader(Grammar grammar, Draft.Job job) {
    this.grammar = grammar;
    this.job = job;
  }

  /** Returns the first misreading that no parentheses mended, once there is a final draft. */
  Optional<Misreading> hopeless() {
    return Optional.ofNullable(hopeless);
  }

  Draft finalDraft() {
    int layers = 0;
    for (int round = 0; ; round++) {
      Draft draft = new Draft(grammar, job, wrapped(), spelledOut, /* outlined= */ true);
      List<Misreading> misreadings = Misreading.in(draft, grammar);
      if (misreadings.isEmpty()) {
        return draft;
      }
      if (round == MOST_ROUNDS) {
        BitSet all = new BitSet();
        forEachBox(draft, box -> all.set(box.id));
        hopeless = Objects.requireNonNullElse(hopeless, misreadings.get(0));
        return new Draft(grammar, job, new BitSet(), all, /* outlined= */ false);
      }
      sole = round == 0 && misreadings.size() == 1 ? misreadings.get(0) : sole;
      int known = sites.size();
      misreadings.forEach(this::mend);
      if (sites.size() > known && ++layers == LAYERS_MENDED_SINGLY) {
        forEachBox(
            draft, box -> everywhere.set(box.id, box.parent != null && !box.parts.isEmpty()));
      }
    }
  }

  private void mend(Misreading misreading) {
    Site site =
        sites.computeIfAbsent(
            List.of(misreading.box().id, Set.copyOf(misreading.neighbours())),
            unused -> new Site(misreading));
    if (site.choices.hasNext()) {
      site.chosen = site.choices.next();
    } else {
      hopeless = Objects.requireNonNullElse(hopeless, Objects.requireNonNullElse(sole, site.first));
      site.chosen = 0;
      spelledOut.set(misreading.victim().id);
    }
  }

  private BitSet wrapped() {
    BitSet wrapped = (BitSet) everywhere.clone();
    for (Site site : sites.values()) {
      for (int i = 0; i < site.neighbours.size(); i++) {
        if ((site.chosen >> i & 1) == 1) {
          wrapped.set(site.neighbours.get(i));
        }
      }
    }
    return wrapped;
  }

  private static void forEachBox(Draft draft, Consumer<Outline.Box> action) {
    Traverser<Outline.Box> boxes = Traverser.forTree(box -> box.parts);
    for (Outline outline : draft.outlines) {
      boxes.depthFirstPreOrder(Objects.requireNonNull(outline.root)).forEach(action);
    }
  }
}
