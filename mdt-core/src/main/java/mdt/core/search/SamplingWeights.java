package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import mdt.api.define.Programs;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;

/**
 * Weighs the sampler's moves in a language with subtyping. A wrong variance shows where a value is
 * seen at another type, taken apart, and its part used.
 */
final class SamplingWeights {
  private static final double RARELY = 0.03;
  private static final double SOMETIMES = 0.3;
  private static final double OFTEN = 4;

  private SamplingWeights() {}

  static double of(Space space, Goal goal, Move move) {
    Rule rule = space.language.rules().get(move.rule());
    SubtypeRelation order = space.orders.order(goal.relation);
    if (order != null) {
      return comparing(
          order.shape(rule),
          goal.parent == Move.NO_RULE
              || space.orders.subsumption(space.language.rules().get(goal.parent).judgment())
                  != null);
    }
    Subsumption subsumption = space.orders.subsumption(goal.relation);
    if (subsumption == null) {
      return 1;
    }
    if (space.isStructural(move.rule())) {
      // A type that nothing asks for would only be forgotten.
      return goal.arguments[subsumption.type()].current().isHole() ? RARELY : OFTEN;
    }
    return space.recursivePremises(move) == 0 && !rule.premises().isEmpty() ? OFTEN : 1;
  }

  /**
   * The comparison that subsumption asks for should take some constructor apart, and those of the
   * parts should soon end.
   */
  private static double comparing(SubtypeRelation.Shape shape, boolean outermost) {
    return switch (shape) {
      case REFLEXIVE -> 1;
      case EXTREME -> outermost ? SOMETIMES : 1;
      case TRANSITIVE -> outermost ? SOMETIMES : RARELY;
      case CONGRUENCE -> outermost ? OFTEN : RARELY;
      case PROMOTION, ASSUMPTION -> OFTEN;
    };
  }

  /**
   * Returns the rules that deserve a search of their own for a property of programs' steps: each
   * that takes a compound value apart. Where that value is a part of the state, it is the rule that
   * types the form, in a search along runs.
   */
  static List<Rule> roots(Space space, Property property) {
    Programs programs = property.about().orElse(null);
    if (programs == null
        || space.orders.isEmpty()
        || property.kind() != Finding.Kind.STATED
        || !goesByTheStep(space, programs, property)) {
      return List.of();
    }
    boolean alongRuns = property.check() instanceof RunCheck;
    Judgment typing = (Judgment) programs.typing().relation();
    int subject = programs.step().arguments().indexOf(programs.program());
    List<Rule> roots = new ArrayList<>();
    for (Rule rule : space.language.rules((Judgment) programs.step().relation())) {
      if (rule.conclusion().argument(subject) instanceof Node<?> form
          && takesApart(form)
          && readsState(rule) == alongRuns) {
        roots.addAll(
            alongRuns ? space.language.candidates(typing, form.constructor()) : List.of(rule));
      }
    }
    roots.removeIf(space.orders::isStructural);
    return roots;
  }

  private static boolean goesByTheStep(Space space, Programs programs, Property property) {
    return space.language.obligations().stream()
        .anyMatch(
            one ->
                one.theorem().name().equals(property.name())
                    && one.theorem().clauseFor(programs.step().relation()).isPresent());
  }

  private static boolean readsState(Rule rule) {
    return rule.conclusion().entities().stream()
        .anyMatch(
            entity ->
                entity instanceof Entity.Threaded
                    && rule.premises().stream()
                        .anyMatch(
                            premise ->
                                premise
                                    .base()
                                    .arguments()
                                    .contains(rule.conclusion().mention(entity).get(0))));
  }

  private static boolean takesApart(Node<?> form) {
    return form.arguments().stream()
        .anyMatch(
            part ->
                part.sort().equals(form.sort())
                    && part instanceof Node<?> inner
                    && inner.arguments().stream().anyMatch(one -> !one.sort().isLiteral()));
  }
}
