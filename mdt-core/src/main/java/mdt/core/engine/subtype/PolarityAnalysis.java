package mdt.core.engine.subtype;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.engine.shape.LookUp;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.term.Subterms;

/**
 * Decides whether one rule is {@linkplain Monotonicity monotone}. It follows the metavariables
 * through the rule, in the order in which {@link RuleApplication} gives them values. At each use it
 * checks that the value found is as good as that of any other derivation.
 *
 * <p>A polarity is 1 where a subtype is better, -1 where a supertype is better, and 0 where neither
 * is.
 */
final class PolarityAnalysis {
  /** How a metavariable's value in any derivation stands to the value that the algorithm finds. */
  private enum Slack {
    /** It is the same. */
    NONE,
    /** It is that type or above or, if it is a list, has such a type in each place. */
    RISES,
    /** It is that type or below. */
    FALLS,
    /** It has the fields of a supertype of that record. */
    FIELDS
  }

  private final Monotonicity monotonicity;
  private final Language language;
  private final Variances variances;
  private final Rule rule;
  private final Map<Var<?>, Slack> known = new HashMap<>();

  /** The metavariables that have only bounds so far, so that a later premise can add to them. */
  private final Set<Var<?>> bounded = new HashSet<>();

  private final List<Term<?>> labelledLists = new ArrayList<>();

  PolarityAnalysis(Monotonicity monotonicity, Rule rule, boolean checking) {
    this.monotonicity = monotonicity;
    this.language = monotonicity.language;
    this.variances = monotonicity.variances;
    this.rule = rule;
    (checking ? rule.conclusion().arguments() : rule.conclusion().inputs())
        .forEach(term -> term.forEachVariable(variable -> known.put(variable, Slack.NONE)));
  }

  /**
   * Supposes that the types in an input may be replaced by supertypes, and tells whether the rule's
   * pattern still matches.
   */
  boolean letRise(int position) {
    Term<?> pattern = rule.conclusion().argument(position);
    List<Var<?>> inputs = rule.conclusion().inputVariables();
    for (Term<?> part : Subterms.of(pattern).toList()) {
      if (part instanceof Var<?> variable && variances.holdsTypes(part.sort())) {
        known.put(variable, Slack.RISES);
        if (inputs.indexOf(variable) != inputs.lastIndexOf(variable)) {
          return false;
        }
      } else if (part.isCall() || variances.isTypeSort(part.sort())) {
        return false;
      }
    }
    return true;
  }

  Monotonicity.Guarantee guarantee() {
    int count = 0;
    while (count < rule.premises().size() && isMonotone(rule.premises().get(count))) {
      count++;
    }
    labelledLists.clear();
    TypingResult.Doubt doubt = TypingResult.Doubt.NONE;
    for (Term<?> output : rule.conclusion().outputs()) {
      if (count == rule.premises().size() && !isBest(output, 1)) {
        doubt =
            doubt.or(
                output instanceof Node && !output.isCall()
                    ? TypingResult.Doubt.PARTS
                    : TypingResult.Doubt.WHOLE);
      }
    }
    return new Monotonicity.Guarantee(count, doubt, List.copyOf(labelledLists));
  }

  private boolean isMonotone(Atom premise) {
    if (!known.keySet().containsAll(premise.inputVariables())) {
      return false;
    }
    premise.inputVariables().forEach(bounded::remove);
    boolean exact = premise.inputs().stream().allMatch(this::isExact);
    if (!exact && !takesBestInputs(premise)) {
      return false;
    }
    boolean least = SubtypingSolver.isNeeded(language, premise.relation());
    for (int i = 0; i < premise.arguments().size(); i++) {
      Term<?> pattern = premise.argument(i);
      if (premise.relation().isInput(i)) {
        continue;
      }
      boolean fits;
      if (least && isBounded(premise, i)) {
        fits = bound(pattern, 1);
      } else if ((exact && !least) || !variances.holdsTypes(pattern.sort())) {
        fits = bound(pattern, 0);
      } else {
        fits = receive(pattern, least);
      }
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private boolean takesBestInputs(Atom premise) {
    if (!(premise.relation() instanceof Judgment judgment)) {
      return false;
    }
    SubtypeRelation relation = language.subtyping().order(judgment);
    LookUp lookUp = LookUp.of(premise.relation(), language);
    for (int i = 0; i < premise.arguments().size(); i++) {
      Term<?> input = premise.argument(i);
      boolean isAField =
          known.get(input) == Slack.FIELDS
              && lookUp != null
              && !lookUp.isAbsence()
              && premise.inputs().get(lookUp.list()).equals(input);
      if (!judgment.isInput(i) || isExact(input) || isAField) {
        continue;
      }
      labelledLists.clear();
      boolean best =
          relation != null
              ? (i == relation.lower || i == relation.upper)
                  && isBest(input, i == relation.lower ? 1 : -1)
              : isBest(input, 1) && monotonicity.isMonotoneIn(judgment, i);
      if (!best || !labelledLists.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether {@link Bounds} relates an output to its pattern by subtyping, and not by
   * unification.
   */
  private boolean isBounded(Atom premise, int position) {
    Subsumption own = language.subtyping().subsumption(premise.relation());
    return (own != null && own.type() == position)
        || Bounds.contextFreeRelation(language.subtyping(), premise.argument(position).sort())
            .isPresent();
  }

  /**
   * Tells whether a pattern is safe for an output that is unified with it, though another
   * derivation might give a supertype.
   */
  private boolean receive(Term<?> pattern, boolean isChecked) {
    return (isChecked && isExact(pattern))
        || (pattern instanceof Var<?> variable && known.putIfAbsent(variable, Slack.RISES) == null);
  }

  /**
   * Tells whether a pattern is safe for an output that it must be a supertype of or, at polarity
   * -1, a subtype of.
   */
  private boolean bound(Term<?> pattern, int polarity) {
    if (pattern instanceof Var<?> variable) {
      if (known.containsKey(variable) && !bounded.contains(variable)) {
        return isBest(variable, -polarity);
      }
      if (polarity == 0) {
        bounded.remove(variable);
        known.put(variable, Slack.NONE);
      } else {
        // With bounds on both sides, the algorithm takes the greatest type between them.
        bounded.add(variable);
        known.merge(
            variable,
            polarity > 0 ? Slack.RISES : Slack.FALLS,
            (before, now) -> before == Slack.FALLS ? before : now);
      }
      return true;
    }
    if (isExact(pattern) || pattern.isCall()) {
      return isExact(pattern);
    }
    Node<?> node = (Node<?>) pattern;
    boolean fits = true;
    for (int i = 0; fits && i < node.arity(); i++) {
      Term<?> part = node.argument(i);
      fits =
          switch (polarity == 0 ? Variance.INVARIANT : variances.of(node.constructor(), i)) {
            case COVARIANT -> bound(part, polarity);
            case CONTRAVARIANT -> bound(part, -polarity);
            case INVARIANT -> bound(part, 0);
            case RECORD ->
                isExact(part)
                    || (polarity > 0
                        && part instanceof Var<?> fields
                        && known.putIfAbsent(fields, Slack.FIELDS) == null);
            case VARIANT, UNKNOWN -> isExact(part);
          };
    }
    return fits;
  }

  /** Tells whether no other values of a term's metavariables would make it better. */
  private boolean isBest(Term<?> term, int polarity) {
    if (term instanceof Var<?> variable) {
      // A metavariable that nothing determines stays unknown, and so can still become any type.
      return switch (known.getOrDefault(variable, Slack.NONE)) {
        case NONE -> true;
        case RISES -> polarity > 0;
        case FALLS -> polarity < 0;
        case FIELDS -> false;
      };
    }
    boolean best = true;
    for (int i = 0; best && term instanceof Node<?> node && i < node.arity(); i++) {
      Term<?> part = node.argument(i);
      best = isExact(part) || isBest(part, polarity * sign(node, i));
    }
    return best;
  }

  private int sign(Node<?> node, int argument) {
    if (node.isCall()) {
      // Shifting and substitution preserve subtyping in their last argument.
      return language.scopes().operation(node.constructor()) != null && argument == node.arity() - 1
          ? 1
          : 0;
    }
    if (!variances.isTypeSort(node.sort())) {
      return 1;
    }
    return switch (variances.of(node.constructor(), argument)) {
      case COVARIANT -> 1;
      case CONTRAVARIANT -> -1;
      case INVARIANT, UNKNOWN -> 0;
      case RECORD, VARIANT -> {
        labelledLists.add(node.argument(argument));
        yield 1;
      }
    };
  }

  private boolean isExact(Term<?> term) {
    return Subterms.of(term)
        .allMatch(part -> !(part instanceof Var) || known.get(part) == Slack.NONE);
  }
}
