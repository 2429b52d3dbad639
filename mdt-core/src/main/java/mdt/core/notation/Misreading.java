package mdt.core.notation;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mdt.api.notation.Precedence;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.core.notation.Outline.Box;
import mdt.core.notation.Reading.Found;
import org.jspecify.annotations.Nullable;

/**
 * An innermost place at which the parser does not read a draft as it was meant.
 *
 * @param rival the constructor that it reads there instead, if any
 * @param overruns whether it reads on past the box's end
 */
record Misreading(Box box, @Nullable Constructor<?> rival, boolean overruns) {
  private static final int MOST_NEIGHBOURS = 7;

  static List<Misreading> in(Draft draft, Grammar grammar) {
    List<Misreading> found = new ArrayList<>();
    for (Outline outline : draft.outlines) {
      Box root = Objects.requireNonNull(outline.root);
      Reading reading = new Reading(grammar, outline.lexemes, null);
      // What the parser remembers can depend on its order of work, so the whole is read first.
      reading.term(root.sort, root.start, root.level);
      check(root, reading, found);
    }
    return found;
  }

  /**
   * Checks the term at one hole. Left operands are read in the same loop, and so make its spine.
   */
  private static boolean check(Box hole, Reading reading, List<Misreading> wrong) {
    List<Box> spine = new ArrayList<>();
    boolean partsAreRight = true;
    for (Box box = hole; box != null; box = box.continues ? box.parts.get(0) : null) {
      spine.add(box);
      for (Box part : box.parts.subList(box.continues ? 1 : 0, box.parts.size())) {
        partsAreRight &= check(part, reading, wrong);
      }
    }
    if (!partsAreRight) {
      return false;
    }
    Deque<Found> read = new ArrayDeque<>();
    for (Found found = reading.term(hole.sort, hole.start, hole.level);
        found != null;
        found = found.left()) {
      read.push(found);
    }
    for (Box box : Lists.reverse(spine)) {
      Found found = read.poll();
      if (found == null || !isRead(box, found, reading)) {
        wrong.add(of(box, found));
        return false;
      }
    }
    if (!read.isEmpty()) {
      wrong.add(of(hole, read.peek()));
    }
    return read.isEmpty();
  }

  private static boolean isRead(Box box, Found found, Reading reading) {
    if (found.next() != box.end) {
      return false;
    }
    if (box.isGroup()) {
      // The parentheses may as well be read around the one operand of a form with no token.
      Found inner = reading.term(box.sort, box.start + 1, Precedence.ANY);
      return found.grouped() || (inner != null && inner.term().equals(found.term()));
    }
    return !found.grouped() && Objects.equals(box.constructor, head(found));
  }

  private static Misreading of(Box box, @Nullable Found found) {
    return found == null
        ? new Misreading(box, null, false)
        : new Misreading(box, found.grouped() ? null : head(found), found.next() > box.end);
  }

  private static @Nullable Constructor<?> head(Found found) {
    return found.term() instanceof Node<?> node ? node.constructor() : null;
  }

  /**
   * Returns the term whose notation is in trouble: for an overrun, the one whose token is taken.
   */
  Box victim() {
    Box around = top().parent;
    return (overruns && around != null ? around : box).inside();
  }

  /** Returns the terms around which parentheses might help, the likeliest first. */
  List<Integer> neighbours() {
    Box top = top();
    List<Box> outside = new ArrayList<>(List.of(top, box));
    if (top.parent != null) {
      List<Box> siblings = top.parent.parts;
      siblings.stream().skip(siblings.indexOf(top) + 1L).limit(1).forEach(outside::add);
      outside.add(top.parent);
    }
    List<Box> inside = Lists.reverse(box.inside().parts);
    return (overruns ? Stream.of(outside, inside) : Stream.of(inside, outside))
        .flatMap(List::stream)
        .map(one -> one.id)
        .distinct()
        .limit(MOST_NEIGHBOURS)
        .toList();
  }

  /** Returns the largest term that ends where this one does. */
  private Box top() {
    Box top = box;
    while (top.parent != null && top.parent.end == box.end) {
      top = top.parent;
    }
    return top;
  }
}
