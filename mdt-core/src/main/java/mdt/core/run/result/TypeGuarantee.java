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
 * What a language guarantees about the type of a program's result. It is read off the shape of the
 * statements about steps, such as preservation.
 */
enum TypeGuarantee {
  /** The result has the program's type. */
  SAME_TYPE,

  /** The result has a type, which may be another: a subclass, say. */
  SOME_TYPE,

  /** Nothing: steps preserve another judgment, such as a typing of run-time terms. */
  NONE;

  static TypeGuarantee of(Language language, Programs programs) {
    Set<Relation> steps = withDelegates(language, programs.step().relation());
    Set<Relation> typings = withDelegates(language, programs.typing().relation());
    Set<TypeGuarantee> stated = EnumSet.noneOf(TypeGuarantee.class);
    for (Obligation obligation : language.obligations()) {
      for (Clause clause : obligation.theorem().clauses()) {
        for (Atom step : Mentions.assumptions(clause)) {
          if (steps.contains(step.relation())) {
            stated.addAll(guarantees(clause, step, typings, programs.type().sort()));
          }
        }
      }
    }
    // The strongest guarantee that is stated wins, and the constants are in that order.
    return stated.stream()
        .findFirst()
        .orElseGet(() -> comparesTypes(language, programs) ? SOME_TYPE : SAME_TYPE);
  }

  /** Finds the judgments about types that a clause assumes before a step and concludes after it. */
  private static List<TypeGuarantee> guarantees(
      Clause clause, Atom step, Set<Relation> typings, Sort<?> types) {
    List<TypeGuarantee> guarantees = new ArrayList<>();
    for (Atom before : Mentions.assumptions(clause)) {
      for (Atom after : clause.conclusion().atoms()) {
        if (!after.relation().equals(before.relation())
            || Collections.disjoint(after.base().inputVariables(), step.base().outputVariables())) {
          continue;
        }
        if (typings.contains(after.relation())) {
          guarantees.add(
              after.base().outputs().equals(before.base().outputs()) ? SAME_TYPE : SOME_TYPE);
        } else if (after.arguments().stream().anyMatch(term -> term.sort().equals(types))) {
          guarantees.add(NONE);
        }
      }
    }
    return guarantees;
  }

  /**
   * Returns a judgment with those that it delegates to: if it has only one rule, the judgments of
   * that rule's premises that have outputs.
   */
  private static Set<Relation> withDelegates(Language language, Relation outer) {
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

  /**
   * Recognises algorithmic subtyping: typing that compares types but has no subsumption rule. A
   * step may then lower the type.
   */
  private static boolean comparesTypes(Language language, Programs programs) {
    Relation typing = programs.typing().relation();
    Sort<?> types = programs.type().sort();
    return language.subtyping().subsumption(typing) == null
        && language.judgments().stream()
            .filter(judgment -> language.leadsTo(typing, judgment))
            .map(judgment -> judgment.base().positions())
            .filter(all -> all.stream().allMatch(Position::input))
            .anyMatch(all -> Collections.frequency(all, Position.in(types)) == 2);
  }
}
