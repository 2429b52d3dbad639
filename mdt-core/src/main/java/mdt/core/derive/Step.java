package mdt.core.derive;

import java.util.List;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;

/**
 * One step, of a whole program or of the part of it around the redex.
 *
 * @param rules the rules from {@code before} down to the one that does the work
 * @param path the argument positions that lead from {@code before} to the redex
 * @param omitted how many more rules lead from the whole program to {@code before}
 */
public record Step(
    Term<?> before, Term<?> after, List<Rule> rules, List<Integer> path, int omitted) {}
