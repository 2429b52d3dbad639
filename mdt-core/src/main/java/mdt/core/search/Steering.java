package mdt.core.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Where to steer random tries.
 *
 * @param seen rules, and pairs of a rule and its parent, that are not in it are preferred
 * @param suspects rules to prefer because they took part in a failure
 * @param root if given, the only rule to try for the first hypothesis
 * @param hints the first hypotheses of failures, whose inputs are worth trying inside a larger term
 * @param offers programs that were found for one property, and that the others are to try
 */
record Steering(
    Coverage seen, Set<Rule> suspects, @Nullable Rule root, List<Atom> hints, List<Offer> offers) {
  record Offer(Property finder, Term<?> program) {}

  static Steering after(Coverage seen, List<Failure> failures, @Nullable Rule root) {
    Set<Rule> suspects = new HashSet<>();
    List<Atom> hints = new ArrayList<>();
    for (Failure failure : failures) {
      suspects.addAll(failure.instance().rules());
      if (!failure.isProgram() && !failure.property().hypotheses().isEmpty()) {
        hints.add(failure.property().hypotheses().get(0).substitute(failure.instance()::get));
      }
    }
    return new Steering(seen, suspects, root, hints, List.of());
  }

  Steering from(Rule last) {
    return new Steering(seen, suspects, last, hints, offers);
  }

  Steering offering(List<Offer> programs) {
    return new Steering(seen, suspects, root, hints, programs);
  }

  boolean isFree() {
    return root == null && suspects.isEmpty();
  }
}
