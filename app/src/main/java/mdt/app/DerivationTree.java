package mdt.app;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.rule.Derivation;
import mdt.core.print.Printer;

/** Draws a derivation with its conclusion first and its premises indented below. */
final class DerivationTree {
  private static final int MOST_LINES = 2000;
  private static final int MOST_INDENTS = 40;

  private final Printer printer;
  private final Set<Derivation> drawn = new HashSet<>();
  private final List<String> lines = new ArrayList<>();

  private DerivationTree(Printer printer) {
    this.printer = printer;
  }

  /** Draws each shared subtree once, and says so if it has to stop early. */
  static String draw(Derivation derivation, Printer printer) {
    DerivationTree tree = new DerivationTree(printer);
    if (!tree.add(derivation, 0)) {
      tree.lines.add("… cut off after " + MOST_LINES + " lines");
    }
    return String.join("\n", tree.lines);
  }

  private boolean add(Derivation node, int depth) {
    if (lines.size() == MOST_LINES) {
      return false;
    }
    boolean repeated = !node.premises().isEmpty() && !drawn.add(node);
    lines.add(
        "  ".repeat(Math.min(depth, MOST_INDENTS))
            + (depth > MOST_INDENTS ? "(depth " + depth + ") " : "")
            + ("[" + node.rule().name() + "] " + printer.brief(node.conclusion()))
            + (repeated ? "  (as above)" : ""));
    return repeated || node.premises().stream().allMatch(premise -> add(premise, depth + 1));
  }
}
