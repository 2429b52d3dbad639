package mdt.core.search;

import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.core.internal.order.Order;
import mdt.core.internal.order.Subsumption;

/**
 * Weighs the sampler's moves in a language with subtyping. A wrong variance shows where a value is
 * seen at another type, taken apart, and its part used.
 */
final class Leanings {
  private static final double RARELY = 0.03;
  private static final double SOMETIMES = 0.3;
  private static final double OFTEN = 4;
  private static final double MOSTLY = 20;

  private Leanings() {}

  static double of(Space space, Goal goal, Move move) {
    Rule rule = space.language.rules().get(move.rule());
    Order order = space.orders.order(goal.relation);
    if (order != null) {
      return comparing(
          order.shape(rule),
          goal.parent == Move.NO_RULE
              || space.orders.subsumption(space.language.rules().get(goal.parent).judgment())
                  != null);
    }
    Subsumption subsumption = space.orders.subsumption(goal.relation);
    if (subsumption == null) {
      return goal.depth == 0 && space.recursivePremises(move) == 0 && takesApart(rule) ? MOSTLY : 1;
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
  private static double comparing(Order.Shape shape, boolean outermost) {
    return switch (shape) {
      case REFLEXIVE -> 1;
      case EXTREME -> outermost ? SOMETIMES : 1;
      case TRANSITIVE -> outermost ? SOMETIMES : RARELY;
      case CONGRUENCE -> outermost ? OFTEN : RARELY;
      case PROMOTION, ASSUMPTION -> OFTEN;
    };
  }

  /** Tells whether a rule is about a term with a compound one inside it. */
  private static boolean takesApart(Rule rule) {
    return rule.conclusion().base().inputs().stream()
        .filter(Node.class::isInstance)
        .anyMatch(
            input ->
                ((Node<?>) input)
                    .arguments().stream()
                        .anyMatch(
                            part ->
                                part.sort().equals(input.sort())
                                    && part instanceof Node<?> inner
                                    && inner.arguments().stream()
                                        .anyMatch(one -> !one.sort().isLiteral())));
  }
}
