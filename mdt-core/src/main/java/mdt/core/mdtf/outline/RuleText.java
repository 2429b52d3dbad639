package mdt.core.mdtf.outline;

import com.google.common.collect.Iterables;
import java.util.List;
import mdt.core.mdtf.source.FileSpan;

/**
 * The text of a rule.
 *
 * @param above the lines of its premises
 * @param name what follows the bar
 */
public record RuleText(List<FileSpan> above, FileSpan bar, FileSpan name, FileSpan conclusion) {
  public FileSpan whole() {
    return (above.isEmpty() ? bar : above.get(0)).through(conclusion);
  }

  /** Returns the lines of the premises, and then the conclusion. */
  public Iterable<FileSpan> atomLines() {
    return Iterables.concat(above, List.of(conclusion));
  }

  /** Returns the name without any brackets around it. */
  public FileSpan bareName() {
    boolean bracketed =
        name.length() > 2 && name.bracket(0) == 1 && name.bracket(name.length() - 1) == -1;
    return bracketed ? name.inside() : name;
  }
}
