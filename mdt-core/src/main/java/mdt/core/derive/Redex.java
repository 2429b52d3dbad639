package mdt.core.derive;

import java.util.List;
import mdt.api.rule.Rule;

/**
 * Where a step happens.
 *
 * @param rules the rules from the whole program down to the one that does the work
 * @param path the argument positions that lead from the program to the part that is rewritten
 */
public record Redex(List<Rule> rules, List<Integer> path) {}
