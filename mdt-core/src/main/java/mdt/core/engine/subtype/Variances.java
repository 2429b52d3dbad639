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
 * Reads the variance of each type constructor off the subtyping rules. It gives a variance only if
 * the constructor has a single rule, which says exactly that. So a variance can be used to relate
 * two types, and also to deny that they are related.
 */
final class Variances {
  private final Language language;
  private final Map<Constructor<?>, List<Variance>> variances = new HashMap<>();
  private final Set<Sort<?>> typeSorts = new HashSet<>();
  private final Set<Sort<?>> holdingTypes = new HashSet<>();
  private final Map<Sort<?>, LabelledList> lists = new HashMap<>();

  Variances(Language language) {
    this.language = language;
    for (SubtypeRelation relation : language.subtyping().orders()) {
      typeSorts.add(relation.sort());
      language.parts().stream()
          .flatMap(part -> part.lists().stream())
          .flatMap(list -> LabelledList.of(list, relation.sort()).stream())
          .forEach(labelled -> lists.put(labelled.list().link().sort(), labelled));
      for (Rule rule : relation.rules(SubtypeRelation.Shape.CONGRUENCE)) {
        Constructor<?> constructor =
            ((Node<?>) rule.conclusion().argument(relation.lower)).constructor();
        List<Variance> unknown =
            Collections.nCopies(constructor.parameters().size(), Variance.UNKNOWN);
        variances.merge(
            constructor, read(rule, relation).orElse(unknown), (first, second) -> unknown);
      }
    }
    holdingTypes.addAll(typeSorts);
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
  boolean isTypeSort(Sort<?> sort) {
    return typeSorts.contains(sort);
  }

  /** Tells whether a sort's terms are types, or can have types in them. */
  boolean holdsTypes(Sort<?> sort) {
    return holdingTypes.contains(sort);
  }

  /**
   * Tells whether a term is a labelled list with a repeated label. A look-up sees only the first
   * type of that label, so the second is not covariant.
   */
  boolean repeatsALabel(Term<?> term) {
    LabelledList labelled = lists.get(term.sort());
    return labelled != null && labelled.repeatsALabel(term);
  }

  /**
   * Reads the variances off a rule. Each premise must compare the two sides of one argument, and
   * the other arguments must be the same on both sides.
   */
  private Optional<List<Variance>> read(Rule rule, SubtypeRelation relation) {
    List<Term<?>> below = ((Node<?>) rule.conclusion().argument(relation.lower)).arguments();
    List<Term<?>> above = ((Node<?>) rule.conclusion().argument(relation.upper)).arguments();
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
        variance = compared(unused.get(j), lower, upper, relation);
        if (variance != Variance.UNKNOWN) {
          unused.remove(j);
        }
      }
      found.add(variance);
    }
    context(rule.conclusion(), relation).forEach(metavariables::add);
    return unused.isEmpty()
            && !found.contains(Variance.UNKNOWN)
            && TermPatterns.areDistinctMetavariables(metavariables)
            && rule.premises().stream().allMatch(one -> keepsTheContext(one, rule, relation))
        ? Optional.of(found)
        : Optional.empty();
  }

  private static List<Term<?>> context(Atom comparison, SubtypeRelation relation) {
    List<Term<?>> others = new ArrayList<>(comparison.arguments());
    others.remove(Math.max(relation.lower, relation.upper));
    others.remove(Math.min(relation.lower, relation.upper));
    return others;
  }

  /** A premise may add a bound of the rule's own to the context, as for a bounded quantifier. */
  private static boolean keepsTheContext(Atom premise, Rule rule, SubtypeRelation relation) {
    List<Term<?>> outer = context(rule.conclusion(), relation);
    if (!premise.relation().equals(relation.judgment)) {
      return outer.isEmpty();
    }
    List<Term<?>> inner = context(premise, relation).stream().flatMap(Subterms::of).toList();
    return inner.containsAll(outer)
        && inner.stream()
            .noneMatch(
                part ->
                    part.sort().equals(relation.sort())
                        && part instanceof Node<?> node
                        && node.arity() == 0);
  }

  private Variance compared(Atom premise, Term<?> lower, Term<?> upper, SubtypeRelation relation) {
    if (premise.relation().equals(relation.judgment)) {
      List<Term<?>> sides =
          List.of(premise.argument(relation.lower), premise.argument(relation.upper));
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
    if (looksEachUp(judgment, sides.indexOf(upper), labelled, relation, relation.upper)) {
      return Variance.RECORD;
    }
    return looksEachUp(judgment, sides.indexOf(lower), labelled, relation, relation.lower)
        ? Variance.VARIANT
        : Variance.UNKNOWN;
  }

  /**
   * Recognises a judgment that walks one list, looks each label up in the other, and compares the
   * two types.
   *
   * @param walked the position of the list that it walks
   * @param side the position that the types of that list take in the subtype relation
   */
  private boolean looksEachUp(
      Judgment judgment, int walked, LabelledList labelled, SubtypeRelation relation, int side) {
    List<Rule> rules = language.rules(judgment);
    Term<?> empty = labelled.list().empty().apply();
    return rules.size() == 2
        && relation.judgment.positions().size() == 2
        && rules.stream()
            .anyMatch(
                rule ->
                    rule.premises().isEmpty()
                        && rule.conclusion().argument(walked).equals(empty)
                        && rule.conclusion().argument(1 - walked) instanceof Var)
        && rules.stream().anyMatch(rule -> looksOneUp(rule, walked, labelled, relation, side));
  }

  private boolean looksOneUp(
      Rule rule, int walked, LabelledList labelled, SubtypeRelation relation, int side) {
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
                        pair(relation.judgment, side, item.argument(labelled.type()), found),
                        pair(rule.judgment(), walked, item.argument(labelled.rest()), other)));
      }
    }
    return false;
  }

  private static Atom pair(Judgment judgment, int position, Term<?> there, Term<?> other) {
    return new Atom(judgment, position == 0 ? List.of(there, other) : List.of(other, there));
  }
}
