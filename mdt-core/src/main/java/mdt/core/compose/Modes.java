package mdt.core.compose;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Var;

/** Checks that a rule can run: that each term is known by the time it is needed. */
final class Modes {
  private Modes() {}

  static void check(Rule rule, Part part, Ownership owners, Problems problems) {
    Set<Var<?>> known = new HashSet<>(rule.conclusion().inputVariables());
    int number = 0;
    for (Atom premise : rule.premises()) {
      number++;
      List<Var<?>> unknown = unknown(premise.inputVariables(), known);
      if (!unknown.isEmpty()) {
        report(
            rule,
            part,
            premise,
            owners,
            problems,
            "premise " + number + " needs " + unknown.get(0) + " as an input of ");
        return;
      }
      known.addAll(premise.outputVariables());
    }
    List<Var<?>> unknown = unknown(rule.conclusion().outputVariables(), known);
    if (!unknown.isEmpty()) {
      report(
          rule,
          part,
          rule.conclusion(),
          owners,
          problems,
          "the conclusion gives " + unknown.get(0) + " as an output of ");
    }
  }

  private static void report(
      Rule rule, Part part, Atom atom, Ownership owners, Problems problems, String need) {
    Part declarer =
        atom.relation() instanceof Judgment judgment
            ? owners.judgments.get(owners.declared.get(judgment.base()))
            : null;
    String relation =
        declarer == null
            ? atom.relation().name()
            : atom.relation().name() + " (a judgment of " + declarer + ")";
    problems.addMinor(
        "rule "
            + rule
            + " of "
            + part
            + " is ill-moded: "
            + need
            + relation
            + ", but neither an input of the conclusion nor an output of an earlier premise determines it",
        List.of(part.name(), (declarer == null ? part : declarer).name()),
        List.of(rule.place()));
  }

  private static List<Var<?>> unknown(List<Var<?>> needed, Set<Var<?>> known) {
    needed.removeAll(known);
    return needed;
  }
}
