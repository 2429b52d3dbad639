package mdt.core.typeset;

import java.util.List;
import mdt.api.rule.Rule;
import mdt.core.derive.Step;
import mdt.core.print.Excerpt;
import mdt.core.print.Printer;

/**
 * A step, printed with its redex and its result in view.
 *
 * @param rules the names of the rules that lead down to the redex
 * @param omitted how many more rules come before those
 */
public record TraceLine(Excerpt before, Excerpt after, List<String> rules, int omitted) {
  /** How many levels around a redex are worth asking a trace for. */
  public static final int LEVELS = 100;

  private static final int MOST_RULES = 6;

  /** Prints a step. */
  public static TraceLine of(Step step, Printer printer) {
    boolean inner = step.omitted() > 0;
    return new TraceLine(
        printer.excerpt(step.before(), step.path(), inner),
        printer.excerpt(step.after(), step.path(), inner),
        step.rules().stream().map(Rule::name).toList(),
        step.omitted());
  }

  /** Returns the last few rules, as in {@code E-Add2 > E-Mul}. */
  public String route() {
    int skipped = Math.max(0, rules.size() - MOST_RULES);
    return (skipped + omitted > 0 ? "… > " : "")
        + String.join(" > ", rules.subList(skipped, rules.size()));
  }
}
