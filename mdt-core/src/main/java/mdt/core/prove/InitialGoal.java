package mdt.core.prove;

import java.util.ArrayList;
import java.util.List;
import mdt.api.annotation.Internal;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Kernel;

/**
 * How a case starts, as {@link Kernel} sets it up. The kernel keeps its own copy, to stand alone.
 *
 * @param subject the clause's subject, which is equated with the rule's conclusion
 * @param facts the rule's premises and then the clause's hypotheses, in the order of their numbers
 */
@Internal
public record InitialGoal(Atom subject, Atom conclusion, List<Atom> facts, Formula goal) {
  /** Opens a clause's case for a rule. */
  public static InitialGoal of(Clause clause, Rule rule) {
    List<Atom> facts = new ArrayList<>(renamed(rule.premises(), Kernel.RULE_SERIAL));
    facts.addAll(renamed(clause.hypotheses(), Kernel.CLAUSE_SERIAL));
    return new InitialGoal(
        renamed(clause.subject(), Kernel.CLAUSE_SERIAL),
        renamed(rule.conclusion(), Kernel.RULE_SERIAL),
        facts,
        clause.conclusion().substitute(variable -> variable.withSerial(Kernel.CLAUSE_SERIAL)));
  }

  /** Gives each variable of an atom this serial. */
  public static Atom renamed(Atom atom, int serial) {
    return atom.substitute(variable -> variable.withSerial(serial));
  }

  /** Gives each variable of the atoms this serial. */
  public static List<Atom> renamed(List<Atom> atoms, int serial) {
    List<Atom> renamed = new ArrayList<>(atoms.size());
    atoms.forEach(atom -> renamed.add(renamed(atom, serial)));
    return renamed;
  }

  /** Equates the subject with the conclusion, and tells whether the case can arise. */
  public boolean arises(Equations equations) {
    return equations.solve(subject.arguments(), conclusion.arguments()) != Equations.Outcome.CLASH;
  }
}
