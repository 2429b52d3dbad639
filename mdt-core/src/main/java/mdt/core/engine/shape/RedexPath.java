package mdt.core.engine.shape;

import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import org.jspecify.annotations.Nullable;

/**
 * The path from a term down to its redex, both as the rules that are used and as argument
 * positions.
 */
public final class RedexPath {
  public final List<Rule> rules = new ArrayList<>();
  public final List<Integer> positions = new ArrayList<>();

  /**
   * Extends the path down the derivation of a step, and returns it.
   *
   * @param subject which of the conclusion's inputs is the term that steps
   */
  public RedexPath along(Language language, Derivation step, int subject) {
    int input = subject;
    for (Derivation next = step; next != null; next = onward(language, next)) {
      rules.add(next.rule());
      CongruenceRule shape = CongruenceRule.of(next.rule()).orElse(null);
      // Below a rule of another shape, there is no telling which part of the term is rewritten.
      if (shape != null && shape.subject() == input) {
        positions.addAll(shape.path());
        input = shape.inner();
      } else {
        input = -1;
      }
    }
    return this;
  }

  /**
   * Tells whether two derivations of steps use the same rules, apart from their side conditions.
   */
  public static boolean isSame(Language language, Derivation first, Derivation second) {
    return new RedexPath()
        .along(language, first, -1)
        .rules
        .equals(new RedexPath().along(language, second, -1).rules);
  }

  /** Returns the premise that is itself a step; the others are side conditions. */
  private static @Nullable Derivation onward(Language language, Derivation step) {
    if (CongruenceRule.of(step.rule()).isPresent()) {
      return step.premises().get(step.premises().size() - 1);
    }
    for (Derivation premise : step.premises()) {
      if (language.leadsTo(premise.rule().judgment(), step.rule().judgment())) {
        return premise;
      }
    }
    return null;
  }
}
