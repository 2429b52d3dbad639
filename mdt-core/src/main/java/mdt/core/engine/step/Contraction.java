package mdt.core.engine.step;

import com.google.common.collect.Iterables;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.CompiledRule;
import mdt.core.term.TermPatterns;

/**
 * A step rule that replaces the term in focus, such as β-reduction. Once the rule is chosen, its
 * outputs are in the registers.
 */
final class Contraction implements Move {
  final int[] outputs;

  /** The register of the contractum: the term that the rule steps to. */
  final int result;

  /** Whether the rule leaves each threaded entity as it is, and emits nothing. */
  final boolean isPure;

  /** Whether the contractum always has a constructor that no step rule fits, as a numeral has. */
  final boolean givesNormalForm;

  /**
   * Whether the rule may step a finished program, or a part of one, to itself. Big-step rules do
   * that to values.
   */
  final boolean mayBeIdle;

  Contraction(CompiledRule rule, RuleSelector selector) {
    Atom conclusion = rule.source.conclusion();
    this.outputs = rule.outputs;
    this.result = outputs[0];
    this.isPure = isPure(conclusion);
    Term<?> before = conclusion.inputs().get(selector.subject);
    Term<?> after = conclusion.outputs().get(0);
    this.mayBeIdle = mayKeepItsForm(before, after) && selector.mayBeFinished(before);
    this.givesNormalForm =
        selector.table.indexed == selector.subject
            && TermPatterns.isConstructed(after)
            && !selector.table.hasRules(after);
  }

  private static boolean mayKeepItsForm(Term<?> before, Term<?> after) {
    return !(before instanceof Node<?> form && TermPatterns.isConstructed(after))
        || form.constructor().built(after);
  }

  private static boolean isPure(Atom conclusion) {
    boolean isPure = true;
    for (Entity<?> entity : conclusion.entities()) {
      List<Term<?>> terms = conclusion.mention(entity);
      isPure &=
          entity instanceof Entity.Emitted<?> emitted
              ? emitted.none().built(terms.get(0))
              : terms.get(0).equals(Iterables.getLast(terms));
    }
    return isPure;
  }
}
