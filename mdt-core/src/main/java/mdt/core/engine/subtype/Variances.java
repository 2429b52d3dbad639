package mdt.core.engine.subtype;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.engine.shape.LookUp;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;

/**
 * Reads the variance of each type constructor off the rules of subtyping. It gives one only where
 * the constructor's single rule says exactly that, so it may be relied on in both directions: to
 * relate two types, and to deny that they are related.
 */
final class Variances {
  private final Language language;
  private final Map<Constructor<?>, List<Variance>> variances = new HashMap<>();
  private final Set<Sort<?>> ordered = new HashSet<>();
  private final Set<Sort<?>> holdingTypes = new HashSet<>();
  private final Map<Sort<?>, LabelledList> lists = new HashMap<>();

  Variances(Language language) {
    this.language = language;
    for (SubtypeRelation order : language.subtyping().orders()) {
      ordered.add(order.sort());
      language.parts().stream()
          .flatMap(part -> part.lists().stream())
          .flatMap(list -> LabelledList.of(list, order.sort()).stream())
          .forEach(labelled -> lists.put(labelled.list().link().sort(), labelled));
      for (Rule rule : order.rules(SubtypeRelation.Shape.CONGRUENCE)) {
        Constructor<?> constructor =
            ((Node<?>) rule.conclusion().argument(order.lower)).constructor();
        List<Variance> unknown =
            Collections.nCopies(constructor.parameters().size(), Variance.UNKNOWN);
        variances.merge(constructor, read(rule, order).orElse(unknown), (first, second) -> unknown);
      }
    }
    holdingTypes.addAll(ordered);
    for (int known = 0; known < holdingTypes.size(); ) {
      known = holdingTypes.size();
      language.signature().constructors().stream()
          .filter(constructor -> !Collections.disjoint(constructor.parameters(), holdingTypes))
          .forEach(constructor -> holdingTypes.add(constructor.sort()));
    }
  }

  Variance of(Constructor<?> constructor, int argument) {
    List<Variance> all = variances.get(constructor);
    return all == null ? Variance.INVARIANT : all.get(argument);
  }

  /** Tells whether a sort's terms are types, which subtyping compares. */
  boolean isOrdered(Sort<?> sort) {
    return ordered.contains(sort);
  }

  /** Tells whether a sort's terms are types, or can have types in them. */
  boolean holdsTypes(Sort<?> sort) {
    return holdingTypes.contains(sort);
  }

  /** Tells whether a term is a list with a label twice, whose second type cannot simply rise. */
  boolean repeatsALabel(Term<?> term) {
    LabelledList labelled = lists.get(term.sort());
    return labelled != null && labelled.repeatsALabel(term);
  }

  /** Each premise must compare the two sides of one argument, and all others must be the same. */
  private Optional<List<Variance>> read(Rule rule, SubtypeRelation order) {
    List<Term<?>> below = ((Node<?>) rule.conclusion().argument(order.lower)).arguments();
    List<Term<?>> above = ((Node<?>) rule.conclusion().argument(order.upper)).arguments();
    List<Term<?>> metavariables = new ArrayList<>(below);
    List<Atom> unused = new ArrayList<>(rule.premises());
    List<Variance> found = new ArrayList<>();
    for (int i = 0; i < below.size(); i++) {
      Term<?> lower = below.get(i);
      Term<?> upper = above.get(i);
      if (lower.equals(upper)) {
        found.add(Variance.INVARIANT);
        continue;
      }
      metavariables.add(upper);
      Variance variance = Variance.UNKNOWN;
      for (int j = 0; j < unused.size() && variance == Variance.UNKNOWN; j++) {
        variance = compared(unused.get(j), lower, upper, order);
        if (variance != Variance.UNKNOWN) {
          unused.remove(j);
        }
      }
      found.add(variance);
    }
    context(rule.conclusion(), order).forEach(metavariables::add);
    return unused.isEmpty()
            && !found.contains(Variance.UNKNOWN)
            && TermPatterns.areDistinctMetavariables(metavariables)
            && rule.premises().stream().allMatch(one -> keepsTheContext(one, rule, order))
        ? Optional.of(found)
        : Optional.empty();
  }

  private static List<Term<?>> context(Atom comparison, SubtypeRelation order) {
    List<Term<?>> others = new ArrayList<>(comparison.arguments());
    others.remove(Math.max(order.lower, order.upper));
    others.remove(Math.min(order.lower, order.upper));
    return others;
  }

  /** A premise may add a bound of the rule's own to the context, as for a bounded quantifier. */
  private static boolean keepsTheContext(Atom premise, Rule rule, SubtypeRelation order) {
    List<Term<?>> outer = context(rule.conclusion(), order);
    if (!premise.relation().equals(order.judgment)) {
      return outer.isEmpty();
    }
    List<Term<?>> inner = context(premise, order).stream().flatMap(Subterms::of).toList();
    return inner.containsAll(outer)
        && inner.stream()
            .noneMatch(
                part ->
                    part.sort().equals(order.sort())
                        && part instanceof Node<?> node
                        && node.arity() == 0);
  }

  private Variance compared(Atom premise, Term<?> lower, Term<?> upper, SubtypeRelation order) {
    if (premise.relation().equals(order.judgment)) {
      List<Term<?>> sides = List.of(premise.argument(order.lower), premise.argument(order.upper));
      return sides.equals(List.of(lower, upper))
          ? Variance.COVARIANT
          : sides.equals(List.of(upper, lower)) ? Variance.CONTRAVARIANT : Variance.UNKNOWN;
    }
    LabelledList labelled = lists.get(lower.sort());
    List<Term<?>> sides = premise.arguments();
    if (labelled == null
        || !(premise.relation() instanceof Judgment judgment)
        || sides.size() != 2
        || !sides.containsAll(List.of(lower, upper))) {
      return Variance.UNKNOWN;
    }
    if (looksEachUp(judgment, sides.indexOf(upper), labelled, order, order.upper)) {
      return Variance.RECORD;
    }
    return looksEachUp(judgment, sides.indexOf(lower), labelled, order, order.lower)
        ? Variance.VARIANT
        : Variance.UNKNOWN;
  }

  /**
   * Recognises a judgment that walks one list, looks each label up in the other, and compares the
   * two types.
   *
   * @param walked the position of the list that it walks
   * @param side the position in the order of that list's types
   */
  private boolean looksEachUp(
      Judgment judgment, int walked, LabelledList labelled, SubtypeRelation order, int side) {
    List<Rule> rules = language.rules(judgment);
    Term<?> empty = labelled.list().empty().apply();
    return rules.size() == 2
        && order.judgment.positions().size() == 2
        && rules.stream()
            .anyMatch(
                rule ->
                    rule.premises().isEmpty()
                        && rule.conclusion().argument(walked).equals(empty)
                        && rule.conclusion().argument(1 - walked) instanceof Var)
        && rules.stream().anyMatch(rule -> looksOneUp(rule, walked, labelled, order, side));
  }

  private boolean looksOneUp(
      Rule rule, int walked, LabelledList labelled, SubtypeRelation order, int side) {
    if (rule.premises().size() != 3
        || !(rule.conclusion().argument(walked) instanceof Node<?> item)
        || !labelled.list().link().built(item)) {
      return false;
    }
    Term<?> other = rule.conclusion().argument(1 - walked);
    for (Atom premise : rule.premises()) {
      LookUp lookUp = LookUp.of(premise.relation(), language);
      if (lookUp != null
          && !lookUp.isAbsence()
          && premise.inputs().get(lookUp.list()).equals(other)
          && premise.inputs().get(1 - lookUp.list()).equals(item.argument(labelled.label()))) {
        Term<?> found = premise.outputs().get(0);
        List<Term<?>> metavariables = new ArrayList<>(item.arguments());
        metavariables.addAll(List.of(other, found));
        return TermPatterns.areDistinctMetavariables(metavariables)
            && rule.premises()
                .containsAll(
                    List.of(
                        pair(order.judgment, side, item.argument(labelled.type()), found),
                        pair(rule.judgment(), walked, item.argument(labelled.rest()), other)));
      }
    }
    return false;
  }

  private static Atom pair(Judgment judgment, int position, Term<?> there, Term<?> other) {
    return new Atom(judgment, position == 0 ? List.of(there, other) : List.of(other, there));
  }
}
