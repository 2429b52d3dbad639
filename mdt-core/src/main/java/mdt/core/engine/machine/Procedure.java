package mdt.core.engine.machine;

import mdt.api.rule.Judgment;
import mdt.core.compose.Language;
import mdt.core.engine.shape.LookUp;
import org.jspecify.annotations.Nullable;

/** A judgment's rules, compiled when first asked and indexed by the constructor of one input. */
public final class Procedure {
  public final Judgment judgment;
  public final int inputs;

  /** Whether it has no outputs, so that one answer is all of them. */
  public final boolean isTest;

  /** Whether to remember its answers. A look-up in a finite map costs less than one in the memo. */
  final boolean isRemembered;

  private final Procedures procedures;
  private @Nullable RuleTable table;

  Procedure(Judgment judgment, Procedures procedures) {
    this.judgment = judgment;
    this.inputs = inputsBefore(judgment, judgment.positions().size());
    this.isTest = inputs == judgment.positions().size();
    this.isRemembered = !procedures.language.owner(judgment).isDerived(judgment);

    this.procedures = procedures;
  }

  public RuleTable table() {
    RuleTable made = table;
    if (made == null) {
      made = new RuleTable(judgment, procedures);
      table = made;
    }
    return made;
  }

  /**
   * Returns its shape if it is a look-up. Unlike the table, this may be asked of a judgment without
   * modes.
   */
  public @Nullable LookUp lookUp() {
    return procedures.language.isModed(judgment) ? table().lookUp : null;
  }

  /** Returns which input tells most of a judgment's rules apart, or -1. */
  public static int indexedInput(Judgment judgment, Language language) {
    int position = language.indexedPosition(judgment);
    return judgment.isInput(position) ? inputsBefore(judgment, position) : -1;
  }

  public static int inputsBefore(Judgment judgment, int position) {
    int count = 0;
    for (int i = 0; i < position; i++) {
      count += judgment.isInput(i) ? 1 : 0;
    }
    return count;
  }
}
