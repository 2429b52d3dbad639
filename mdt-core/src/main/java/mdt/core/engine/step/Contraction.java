package mdt.core.engine.step;

import com.google.common.collect.Iterables;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.CompiledRule;

/** A rule that a run tries afresh at each step, and whose outputs are then in its registers. */
final class Contraction implements Move {
  final int[] outputs;

  /** The register of the term that it steps to. */
  final int result;

  /** Whether it leaves each threaded entity as it is, and emits nothing. */
  final boolean quiet;

  /** Whether that term is always of a form that no rule of the site fits. */
  final boolean settles;

  /** Whether it may step a finished program, or a part of one, to itself. */
  final boolean mayBeIdle;

  Contraction(CompiledRule rule, RuleSelector site) {
    Atom conclusion = rule.rule.conclusion();
    this.outputs = rule.outputs;
    this.result = outputs[0];
    this.quiet = isQuiet(conclusion);
    Term<?> before = conclusion.inputs().get(site.subject);
    this.mayBeIdle =
        mayKeepItsForm(before, conclusion.outputs().get(0)) && site.mayBeFinished(before);
    this.settles =
        site.table.indexed == site.subject
            && conclusion.outputs().get(0) instanceof Node<?> form
            && !form.isCall()
            && !site.table.hasRules(form);
  }

  private static boolean mayKeepItsForm(Term<?> before, Term<?> after) {
    return !(before instanceof Node<?> form && after instanceof Node)
        || after.isCall()
        || form.constructor().built(after);
  }

  private static boolean isQuiet(Atom conclusion) {
    boolean quiet = true;
    for (Entity<?> entity : conclusion.entities()) {
      List<Term<?>> terms = conclusion.mention(entity);
      quiet &=
          entity instanceof Entity.Emitted<?> emitted
              ? emitted.none().built(terms.get(0))
              : terms.get(0).equals(Iterables.getLast(terms));
    }
    return quiet;
  }
}
