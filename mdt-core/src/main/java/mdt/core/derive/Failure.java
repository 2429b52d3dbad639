package mdt.core.derive;

import mdt.api.rule.Atom;
import mdt.api.rule.Rule;

/**
 * How far a rule got on a query that it does not answer.
 *
 * @param index the premise that failed, counting from 0
 * @param premise that premise, with what was known put in
 */
public record Failure(Rule rule, int index, Atom premise) {}
