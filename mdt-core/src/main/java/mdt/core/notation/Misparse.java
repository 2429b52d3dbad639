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
import mdt.core.notation.IntendedParse.Subtree;
import mdt.core.notation.TermParser.Parse;
import org.jspecify.annotations.Nullable;

/**
 * An innermost subterm that the parser reads otherwise than the printer intended.
 *
 * @param rival the constructor that the parser reads there instead, if any
 * @param overruns whether the parser reads past the end of the subterm
 */
record Misparse(Subtree subtree, @Nullable Constructor<?> rival, boolean overruns) {
  private static final int MOST_NEIGHBOURS = 7;

  static List<Misparse> in(Rendering rendering, Grammar grammar) {
    List<Misparse> found = new ArrayList<>();
    for (IntendedParse intended : rendering.intendedParses) {
      Subtree root = Objects.requireNonNull(intended.root);
      TermParser parser = new TermParser(grammar, intended.lexemes, null);
      // The parser's memo table can depend on the order of its work, so the whole text is parsed
      // first.
      parser.term(root.sort, root.start, root.level);
      check(root, parser, found);
    }
    return found;
  }

  /**
   * Checks the term in one hole, and tells whether it parses as intended. The parser reads {@code a
   * + b + c} in one loop, so the chain of left operands, the spine, is checked together.
   */
  private static boolean check(Subtree hole, TermParser parser, List<Misparse> wrong) {
    List<Subtree> spine = new ArrayList<>();
    boolean partsAreRight = true;
    for (Subtree subtree = hole;
        subtree != null;
        subtree = subtree.continues ? subtree.parts.get(0) : null) {
      spine.add(subtree);
      for (Subtree part : subtree.parts.subList(subtree.continues ? 1 : 0, subtree.parts.size())) {
        partsAreRight &= check(part, parser, wrong);
      }
    }
    if (!partsAreRight) {
      return false;
    }
    Deque<Parse> read = new ArrayDeque<>();
    for (Parse found = parser.term(hole.sort, hole.start, hole.level);
        found != null;
        found = found.left()) {
      read.push(found);
    }
    for (Subtree subtree : Lists.reverse(spine)) {
      Parse found = read.poll();
      if (found == null || !isRead(subtree, found, parser)) {
        wrong.add(of(subtree, found));
        return false;
      }
    }
    if (!read.isEmpty()) {
      wrong.add(of(hole, read.peek()));
    }
    return read.isEmpty();
  }

  private static boolean isRead(Subtree subtree, Parse found, TermParser parser) {
    if (found.next() != subtree.end) {
      return false;
    }
    if (subtree.isGroup()) {
      // If a production has no token, the parentheses may equally be parsed around its only
      // operand.
      Parse inner = parser.term(subtree.sort, subtree.start + 1, Precedence.ANY);
      return found.grouped() || (inner != null && inner.term().equals(found.term()));
    }
    return !found.grouped() && Objects.equals(subtree.constructor, head(found));
  }

  private static Misparse of(Subtree subtree, @Nullable Parse found) {
    return found == null
        ? new Misparse(subtree, null, false)
        : new Misparse(subtree, found.grouped() ? null : head(found), found.next() > subtree.end);
  }

  private static @Nullable Constructor<?> head(Parse found) {
    return found.term() instanceof Node<?> node ? node.constructor() : null;
  }

  /**
   * Returns the subterm whose notation is lost. For an overrun, that is the enclosing term, whose
   * token was consumed.
   */
  Subtree victim() {
    Subtree around = top().parent;
    return (overruns && around != null ? around : subtree).inside();
  }

  /** Returns the terms around which parentheses might help, the likeliest first. */
  List<Integer> neighbours() {
    Subtree top = top();
    List<Subtree> outside = new ArrayList<>(List.of(top, subtree));
    if (top.parent != null) {
      List<Subtree> siblings = top.parent.parts;
      siblings.stream().skip(siblings.indexOf(top) + 1L).limit(1).forEach(outside::add);
      outside.add(top.parent);
    }
    List<Subtree> inside = Lists.reverse(subtree.inside().parts);
    return (overruns ? Stream.of(outside, inside) : Stream.of(inside, outside))
        .flatMap(List::stream)
        .map(one -> one.id)
        .distinct()
        .limit(MOST_NEIGHBOURS)
        .toList();
  }

  /** Returns the largest term that ends where this one does. */
  private Subtree top() {
    Subtree top = subtree;
    while (top.parent != null && top.parent.end == subtree.end) {
      top = top.parent;
    }
    return top;
  }
}
