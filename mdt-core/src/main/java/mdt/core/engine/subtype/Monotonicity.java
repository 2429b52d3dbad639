package mdt.core.engine.subtype;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.rule.subtyping.Subsumption;

/**
 * Tells how far each rule may be run on least types alone. The algorithm for subtyping gives a rule
 * only the least type of each part, though subsumption allows any type above it. That loses no
 * typing if the rule is monotone: if it does no better on a higher type. It is safe to share.
 */
final class Monotonicity {
  /**
   * What is known of one rule.
   *
   * @param monotonePremises how many of its first premises cannot do better on other types
   * @param conclusion whether other types might give outputs that are not above those found
   * @param labelledLists the lists in its outputs that rise with their types only if no label is
   *     repeated
   */
  record Guarantee(
      int monotonePremises, TypingResult.Doubt conclusion, List<Term<?>> labelledLists) {}

  private record Use(Rule rule, boolean checking) {}

  private record Input(Judgment judgment, int position) {}

  final Language language;
  final Variances variances;
  private final Map<Use, Guarantee> guarantees = new ConcurrentHashMap<>();

  // The monotone inputs are a greatest fixed point: each is assumed so until a rule shows
  // otherwise.
  private final Set<Input> assumed = new HashSet<>();
  private final Set<Input> refuted = new HashSet<>();

  Monotonicity(Language language) {
    this.language = language;
    this.variances = new Variances(language);
  }

  /** Returns what holds of a rule that is asked for its outputs or, when checking, given them. */
  Guarantee of(Rule rule, boolean checking) {
    return guarantees.computeIfAbsent(new Use(rule, checking), this::settled);
  }

  private synchronized Guarantee settled(Use use) {
    while (true) {
      int known = refuted.size();
      Guarantee guarantee = new PolarityAnalysis(this, use.rule(), use.checking()).guarantee();
      if (refuted.size() == known) {
        return guarantee;
      }
      assumed.clear();
    }
  }

  /** Tells whether a judgment does no better if the types in an input rise, as in a context. */
  boolean isMonotoneIn(Judgment judgment, int position) {
    Input input = new Input(judgment, position);
    if (!refuted.contains(input) && assumed.add(input) && !allRulesAreMonotoneIn(input)) {
      refuted.add(input);
    }
    return !refuted.contains(input);
  }

  private boolean allRulesAreMonotoneIn(Input input) {
    Subsumption subsumption = language.subtyping().subsumption(input.judgment());
    if (subsumption != null && subsumption.order().judgment.positions().size() > 2) {
      return false;
    }
    for (Rule rule : language.rules(input.judgment())) {
      PolarityAnalysis rising = new PolarityAnalysis(this, rule, /* checking= */ false);
      if (!language.subtyping().isStructural(rule)
          && !(rising.letRise(input.position())
              && rising
                  .guarantee()
                  .equals(new PolarityAnalysis(this, rule, /* checking= */ false).guarantee()))) {
        return false;
      }
    }
    return true;
  }
}
