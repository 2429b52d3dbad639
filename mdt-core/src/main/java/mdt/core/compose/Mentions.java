package mdt.core.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import mdt.api.define.Declarations;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.define.ProofAlgebra;
import mdt.api.define.Statement;
import mdt.api.proof.Clause;
import mdt.api.proof.Script;
import mdt.api.proof.Tactic;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;

/** Walks the atoms that a part's rules, statements and scripts mention. */
final class Mentions {
  private Mentions() {}

  /** Passes each atom to the action, with a phrase that says where it stands. */
  static void forEach(Part part, BiConsumer<Atom, String> action) {
    for (Rule rule : part.rules()) {
      all(rule.premises(), "rule " + rule, action);
      action.accept(rule.conclusion(), "rule " + rule);
    }
    for (Statement statement : part.statements()) {
      String where = "theorem " + statement.theorem();
      for (Clause clause : statement.theorem().clauses()) {
        action.accept(clause.subject(), where);
        all(clause.hypotheses(), where, action);
        all(clause.conclusion().atoms(), where, action);
      }
      script(statement.byDefault(), action);
    }
    for (ProofAlgebra algebra : part.proofs()) {
      for (Script script : scripts(algebra)) {
        script(script, action);
      }
    }
    List<Programs> kinds = new ArrayList<>(part.programs());
    for (Declarations declarations : part.declarations()) {
      kinds.add(declarations.alone());
      for (Constructor<?> constructor : List.of(declarations.join(), declarations.scope())) {
        Term<?> use = constructor.apply(constructor.variables(Map.of()));
        action.accept(new Atom(Comparison.EQUAL, List.of(use, use)), "the notion of declaration");
      }
    }
    for (Programs programs : kinds) {
      all(
          List.of(programs.typing(), programs.step(), programs.finished()),
          "the notion of program",
          action);
    }
  }

  static List<Script> scripts(ProofAlgebra algebra) {
    List<Script> scripts = new ArrayList<>(algebra.cases().values());
    algebra.otherwise().ifPresent(scripts::add);
    return scripts;
  }

  private static void script(Script script, BiConsumer<Atom, String> action) {
    for (Tactic step : script.steps()) {
      if (step instanceof Tactic.Have have) {
        all(have.formula().atoms(), "a script", action);
      } else if (step instanceof Tactic.Split split && !split.variable().sort().isLiteral()) {
        action.accept(
            new Atom(Judgment.isA(split.variable().sort()), List.of(split.variable())), "a script");
      }
    }
  }

  private static void all(List<Atom> atoms, String where, BiConsumer<Atom, String> action) {
    for (Atom atom : atoms) {
      action.accept(atom, where);
    }
  }
}
