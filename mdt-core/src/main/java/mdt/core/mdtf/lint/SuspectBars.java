package mdt.core.mdtf.lint;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.core.mdtf.source.FileError;
import mdt.core.rule.Mentions;
import mdt.core.term.Subterms;

/**
 * Finds bars that were meant to separate productions, as in {@code [] | E e | v E}, but are read as
 * tokens of one production.
 */
final class SuspectBars {
  private static final Set<String> ARROWS = Set.of("=>", "⇒", "->", "→", "↦", ".");

  private SuspectBars() {}

  /** A production that some rule uses, bars and all, is taken to be intended. */
  static List<FileError> in(
      List<NotationPieces> productions,
      Map<Constructor<?>, NotationPieces> constructors,
      Collection<Rule> rules) {
    Set<Constructor<?>> used = new HashSet<>();
    rules.stream()
        .flatMap(rule -> Mentions.atoms(rule).stream())
        .flatMap(atom -> Subterms.distinct(atom.arguments()).stream())
        .forEach(
            term -> {
              if (term instanceof Node<?> node) {
                used.add(node.constructor());
              }
            });
    List<FileError> warnings = new ArrayList<>();
    Set<NotationPieces> meant = Set.copyOf(Maps.filterKeys(constructors, used::contains).values());
    for (NotationPieces form : productions) {
      List<Integer> bars = outerBars(form);
      if (!bars.isEmpty()
          && !meant.contains(form)
          && !isOperator(form, bars)
          && !isCaseAnalysis(form, bars)) {
        warnings.add(
            form.place(bars.get(0))
                .error(
                    "this bar is read as a token, so these are one form and not %d; give each form a line of its own that starts with `|`; if the bar is a token, write \"|\"",
                    bars.size() + 1));
      }
    }
    return warnings;
  }

  private static List<Integer> outerBars(NotationPieces form) {
    List<Integer> bars = new ArrayList<>();
    int depth = 0;
    for (int at = 0; at < form.size(); at++) {
      depth = Math.max(0, depth + (form.opens(at) ? 1 : 0) - (form.closes(at) ? 1 : 0));
      // A bar with a space on one side only is a bracket, as in `size |e|`.
      if (depth == 0
          && form.unquoted(at).equals("|")
          && at > 0
          && at < form.size() - 1
          && form.isSpaced(at) == form.isSpaced(at + 1)) {
        bars.add(at);
      }
    }
    return bars;
  }

  /** As in {@code a | b}. */
  private static boolean isOperator(NotationPieces form, List<Integer> bars) {
    return form.size() == 3 && bars.size() == 1 && form.isArgument(0) && form.isArgument(2);
  }

  /** As in {@code case e of inl x => a | inr y => b}: a heading, and an arrow in each branch. */
  private static boolean isCaseAnalysis(NotationPieces form, List<Integer> bars) {
    return form.isWord(0)
        && form.isArgument(1)
        && form.isWord(2)
        && IntStream.range(0, bars.size())
            .allMatch(
                i ->
                    IntStream.range(
                            bars.get(i), i + 1 < bars.size() ? bars.get(i + 1) : form.size())
                        .anyMatch(at -> ARROWS.contains(form.token(at))));
  }
}
