package mdt.core.search;

import java.util.List;
import java.util.Map;

/**
 * The result of a search.
 *
 * @param coverage for each rule's name, in the language's order, how often it was in a derivation
 */
public record TestReport(long seed, List<Finding> findings, Map<String, Long> coverage) {
  /** Tells whether no counterexample was found, other than to waived theorems. */
  public boolean passed() {
    return findings.stream().noneMatch(Finding::failed);
  }

  /** Returns the names of the rules that were never exercised. */
  public List<String> unreached() {
    return coverage.entrySet().stream()
        .filter(entry -> entry.getValue() == 0)
        .map(Map.Entry::getKey)
        .toList();
  }
}
