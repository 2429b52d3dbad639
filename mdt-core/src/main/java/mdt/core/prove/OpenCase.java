package mdt.core.prove;

import java.util.List;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;

/**
 * A case that was not proved, at the first goal that the script left open.
 *
 * @param inductive the premises that have an induction hypothesis
 * @param inverted the rules whose inversion gave the facts
 * @param tried what was attempted on the goal, in words
 * @param limitReached whether the search ran out of steps, rather than out of ideas
 */
public record OpenCase(
    Theorem theorem,
    Rule rule,
    Atom subject,
    List<Formula> facts,
    List<Formula> inductive,
    List<Rule> inverted,
    Formula goal,
    List<String> tried,
    boolean limitReached) {}
