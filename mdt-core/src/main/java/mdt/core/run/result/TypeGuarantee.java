package mdt.core.run.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.define.Programs;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.rule.Mentions;

/**
 * What a language promises of the type of a program's result. A result is unsound only if it breaks
 * that promise, which is read off the shape of the statements about steps.
 */
enum TypeGuarantee {
  /** The result has the program's type. */
  SAME_TYPE,

  /** The result has a type, which may be another: a subclass, say. */
  SOME_TYPE,

  /** Steps keep some other judgment, such as a typing of run-time terms, and not the programs'. */
  NONE;

  static TypeGuarantee of(Language language, Programs programs) {
    Set<Relation> steps = wrapped(language, programs.step().relation());
    Set<Relation> typings = wrapped(language, programs.typing().relation());
    Set<TypeGuarantee> stated = EnumSet.noneOf(TypeGuarantee.class);
    for (Obligation obligation : language.obligations()) {
      for (Clause clause : obligation.theorem().clauses()) {
        for (Atom step : Mentions.assumptions(clause)) {
          if (steps.contains(step.relation())) {
            stated.addAll(promises(clause, step, typings, programs.type().sort()));
          }
        }
      }
    }
    // The constants are in order of strength.
    return stated.stream()
        .findFirst()
        .orElseGet(() -> comparesTypes(language, programs) ? SOME_TYPE : SAME_TYPE);
  }

  /** Finds the judgments about types that a clause assumes before a step and concludes after it. */
  private static List<TypeGuarantee> promises(
      Clause clause, Atom step, Set<Relation> typings, Sort<?> types) {
    List<TypeGuarantee> promises = new ArrayList<>();
    for (Atom before : Mentions.assumptions(clause)) {
      for (Atom after : clause.conclusion().atoms()) {
        if (!after.relation().equals(before.relation())
            || Collections.disjoint(after.base().inputVariables(), step.base().outputVariables())) {
          continue;
        }
        if (typings.contains(after.relation())) {
          promises.add(
              after.base().outputs().equals(before.base().outputs()) ? SAME_TYPE : SOME_TYPE);
        } else if (after.arguments().stream().anyMatch(term -> term.sort().equals(types))) {
          promises.add(NONE);
        }
      }
    }
    return promises;
  }

  /** Returns a judgment and, if it has only one rule, those of the premises that have outputs. */
  private static Set<Relation> wrapped(Language language, Relation outer) {
    Set<Relation> all = new HashSet<>(List.of(outer));
    List<Rule> rules = language.rules((Judgment) outer);
    if (rules.size() == 1) {
      for (Atom premise : rules.get(0).premises()) {
        if (!premise.base().outputs().isEmpty()) {
          all.add(premise.relation());
        }
      }
    }
    return all;
  }

  /** Typing that compares types, and has no subsumption, finds a lower type after some steps. */
  private static boolean comparesTypes(Language language, Programs programs) {
    Relation typing = programs.typing().relation();
    return language.subtyping().subsumption(typing) == null
        && language.judgments().stream()
            .anyMatch(
                judgment ->
                    language.leadsTo(typing, judgment)
                        && judgment.base().positions().stream().allMatch(Position::input)
                        && judgment.base().positions().stream()
                                .filter(one -> one.sort().equals(programs.type().sort()))
                                .count()
                            == 2);
  }
}
