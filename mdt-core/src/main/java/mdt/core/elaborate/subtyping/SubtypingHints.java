package mdt.core.elaborate.subtyping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.api.define.Part;
import mdt.api.rule.Rule;
import mdt.core.rule.Mentions;
import mdt.core.rule.hint.Hint;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;

/** How the prover is to use subsumption and transitivity, whose middle type it cannot guess. */
final class SubtypingHints {
  private SubtypingHints() {}

  static List<Hint> of(List<Part> plain) {
    Subtyping subtyping = new Subtyping(plain);
    List<Hint> hints = new ArrayList<>();
    Mentions.rules(plain)
        .filter(subtyping::isStructural)
        .forEach(rule -> hints.add(new Hint.Looping(rule)));
    for (Subsumption subsumption : subtyping.subsumptions()) {
      hints.add(new Hint.ManyOutputs(subsumption.rule().judgment()));
      // The first premise asks for an unknown type, so subsumption is not applied to it again.
      hints.add(
          new Hint.Cut(
              subsumption.rule(), subsumption.type(), subsumption.typing(), Optional.empty()));
    }
    for (SubtypeRelation order : subtyping.orders()) {
      hints.add(new Hint.Preorder(order.judgment, order.lower, order.upper));
      order
          .transitivity()
          .ifPresent(rule -> hints.addAll(List.of(link(order, rule, 0), link(order, rule, 1))));
    }
    return hints;
  }

  /** A chain is followed from a known end. Going up, a rule may also name the next type. */
  private static Hint link(SubtypeRelation order, Rule transitivity, int premise) {
    return premise == order.firstLink(transitivity)
        ? new Hint.Cut(
            transitivity,
            order.lower,
            premise,
            Optional.of(
                order.rules(SubtypeRelation.Shape.PROMOTION, SubtypeRelation.Shape.ASSUMPTION)))
        : new Hint.Cut(transitivity, order.upper, premise, Optional.of(List.of()));
  }
}
