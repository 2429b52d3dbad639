package mdt.core.typeset;

import com.google.common.collect.Lists;
import java.util.List;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.derive.Step;
import mdt.core.print.Excerpt;
import mdt.core.print.Printer;

/**
 * A step, printed with its redex and its result in view.
 *
 * @param rules the names of the rules that lead down to the redex
 * @param omitted how many outer rules are left out of that list
 */
public record TraceLine(Excerpt before, Excerpt after, List<String> rules, int omitted) {
  /** How many levels of context around a redex a trace should keep. */
  public static final int LEVELS = 100;

  private static final int MOST_RULES = 6;

  /** Prints a step. */
  public static TraceLine of(Step step, Printer printer) {
    return new TraceLine(
        excerpt(step, step.before(), printer),
        excerpt(step, step.after(), printer),
        step.rules().stream().map(Rule::name).toList(),
        step.omitted());
  }

  /** Prints one side of a step. */
  public static Excerpt excerpt(Step step, Term<?> side, Printer printer) {
    return printer.excerpt(side, step.path(), step.omitted() > 0);
  }

  /** Returns the last few rules, as in {@code E-Add2 > E-Mul}. */
  public String route() {
    return route(rules, omitted);
  }

  /** Returns the last few rules of a step, without printing its terms. */
  public static String route(Step step) {
    return route(Lists.transform(step.rules(), Rule::name), step.omitted());
  }

  private static String route(List<String> rules, int omitted) {
    int skipped = Math.max(0, rules.size() - MOST_RULES);
    return (skipped + omitted > 0 ? "… > " : "")
        + String.join(" > ", rules.subList(skipped, rules.size()));
  }
}
