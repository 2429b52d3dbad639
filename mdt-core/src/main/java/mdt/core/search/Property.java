package mdt.core.search;

import java.util.List;
import java.util.Optional;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Something that should be true of every instance of some hypotheses.
 *
 * @param about if its instances are whole programs, what kind
 * @param variables every variable that an instance gives a term; with {@code about}, the program's
 *     variable is among them
 */
record Property(
    String name,
    Finding.Kind kind,
    Optional<Programs> about,
    List<Atom> hypotheses,
    List<Var<?>> variables,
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

  /** States one of the atoms of {@link Programs} of a particular program. */
  static Atom of(Programs programs, Atom atom, Term<?> program) {
    return atom.substitute(variable -> variable.equals(programs.program()) ? program : variable);
  }
}
