package mdt.core.elaborate;

import com.google.common.collect.Lists;
import java.util.function.UnaryOperator;
import mdt.api.proof.Script;
import mdt.api.proof.Tactic;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;

/** Rebuilds scripts for an elaborated language. */
public final class ScriptTranslation {
  private ScriptTranslation() {}

  /**
   * Returns a script with its lemmas, its patterns to invert and its formulas translated. The goal
   * may have gained parts that it knows nothing of, so the automation has the last word.
   */
  public static Script translated(
      Script script,
      UnaryOperator<Theorem> lemmas,
      UnaryOperator<Atom> patterns,
      UnaryOperator<Formula> formulas) {
    Script whole = Script.using(script.lemmas().stream().map(lemmas).toArray(Theorem[]::new));
    if (script.steps().equals(whole.steps())) {
      return whole;
    }
    for (Tactic step : Lists.reverse(script.steps())) {
      Script own;
      if (step instanceof Tactic.Auto auto) {
        own = Script.auto(auto.effort());
      } else if (step instanceof Tactic.Invert invert) {
        own = Script.invert(patterns.apply(invert.pattern()));
      } else if (step instanceof Tactic.Use use) {
        own = Script.use(lemmas.apply(use.lemma()));
      } else if (step instanceof Tactic.Apply apply) {
        own = Script.apply(apply.rule());
      } else if (step instanceof Tactic.Have have) {
        own = Script.have(formulas.apply(have.formula()));
      } else {
        own =
            step instanceof Tactic.Split split
                ? Script.cases(split.variable())
                : Script.hypothesis();
      }
      whole = own.then(whole);
    }
    return whole;
  }
}
