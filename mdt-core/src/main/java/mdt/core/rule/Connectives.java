package mdt.core.rule;

import com.google.common.collect.Lists;
import java.util.List;
import mdt.api.rule.Formula;
import mdt.api.syntax.Var;

/** Builds formulas from lists. */
public final class Connectives {
  private Connectives() {}

  /** Returns the conjunction, or the only part as it is. */
  public static Formula all(List<Formula> parts) {
    return parts.size() == 1 ? parts.get(0) : new Formula.And(parts);
  }

  /** Binds each variable, the first outermost. */
  public static Formula exists(List<Var<?>> variables, Formula body) {
    Formula bound = body;
    for (Var<?> variable : Lists.reverse(variables)) {
      bound = Formula.exists(variable, bound);
    }
    return bound;
  }
}
