package mdt.core.search;

import java.util.List;
import java.util.Optional;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;

/**
 * Something that should be true of every instance of some hypotheses.
 *
 * @param about if its instances are whole programs, what kind
 * @param question the hypotheses; with {@code about}, the program's variable is among its own
 */
record Property(
    String name,
    Finding.Kind kind,
    Optional<Programs> about,
    List<Atom> hypotheses,
    Question question,
    Check check) {
  /** The test of one instance. */
  interface Check {
    /**
     * Says what is wrong, if anything.
     *
     * @throws Undecided if the test was cut off
     */
    Optional<String> fault(Instance instance, Decider decider);
  }
}
