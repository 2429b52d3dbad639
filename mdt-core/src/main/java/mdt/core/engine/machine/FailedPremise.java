package mdt.core.engine.machine;

import mdt.api.rule.Atom;
import mdt.api.rule.Rule;

/**
 * The premise at which a rule failed.
 *
 * @param index its place among the rule's premises, counting from 0
 * @param premise its instance, as far as the metavariables were known
 */
public record FailedPremise(Rule rule, int index, Atom premise) {}
