package mdt.core.search;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.core.compose.Language;
import mdt.core.compose.Narrowing;
import mdt.core.compose.Obligation;
import mdt.core.rule.subtyping.Subtyping;
import mdt.core.term.Subterms;

/**
 * Says what is tested of a language, and of what is left of it where a feature asks to be excused.
 */
final class Plans {
  private Plans() {}

  /** Returns the plan for the whole language, and then the others. */
  static List<Campaign.Plan> of(Language language) {
    List<Campaign.Plan> plans = new ArrayList<>(List.of(whole(language)));
    Narrowing.of(language).forEach(narrowing -> plans.add(of(narrowing)));
    List<Part> choosers =
        language.parts().stream().filter(part -> part.nondeterminism().isPresent()).toList();
    if (!choosers.isEmpty()) {
      language.without(choosers).map(Plans::determinism).ifPresent(plans::add);
    }
    return plans;
  }

  private static Campaign.Plan whole(Language language) {
    Space space = new Space(language);
    List<Property> properties = new ArrayList<>();
    List<Property> totality = new ArrayList<>();
    for (Obligation obligation : Iterables.filter(language.obligations(), Plans::isTested)) {
      Finding.Kind kind = obligation.isWaived() ? Finding.Kind.WAIVED : Finding.Kind.STATED;
      properties.addAll(TheoremProperties.of(space, obligation.theorem(), kind));
      properties.addAll(
          TheoremProperties.alongRuns(space, obligation.theorem(), kind, any -> true));
    }
    StuckPrograms.property(space).ifPresent(properties::add);
    for (Programs programs : language.programs()) {
      ProgramProperties builtIn = new ProgramProperties(space, programs);
      properties.addAll(builtIn.all());
      totality.addAll(builtIn.totality());
    }
    Map<String, String> reported = new LinkedHashMap<>();
    properties.forEach(property -> reported.put(property.name(), property.name()));
    reported.put(ProgramProperties.TOTALITY, ProgramProperties.TOTALITY);
    return new Campaign.Plan(space, properties, reported, totality);
  }

  /**
   * The lemmas that binders and subsumption bring are about indices and derivations, which no
   * program shows.
   */
  private static boolean isTested(Obligation obligation) {
    if (Subtyping.isInversion(obligation.theorem())) {
      return false;
    }
    return !obligation.owner().isDerived(obligation.theorem())
        || obligation.theorem().clauses().stream()
            .flatMap(clause -> clause.conclusion().atoms().stream())
            .noneMatch(Subterms::hasCall);
  }

  /** A false lemma is no fault here, but it shows where to look for a false theorem. */
  static Campaign.Plan of(Narrowing narrowing) {
    Space space = new Space(narrowing.language());
    List<Property> properties = new ArrayList<>();
    for (Obligation obligation : Iterables.filter(narrowing.obligations(), Plans::isTested)) {
      if (obligation.statement().kind() != Statement.Kind.THEOREM
          || narrowing.theorems().contains(obligation.theorem())) {
        properties.addAll(TheoremProperties.of(space, obligation.theorem(), Finding.Kind.STATED));
        properties.addAll(
            TheoremProperties.alongRuns(
                space, obligation.theorem(), Finding.Kind.STATED, any -> true));
      }
    }
    return narrowed(space, properties, narrowing.theorems().stream().map(Theorem::name).toList());
  }

  private static Campaign.Plan determinism(Language rest) {
    Space space = new Space(rest);
    return narrowed(
        space,
        rest.programs().stream()
            .map(
                programs ->
                    new ProgramProperties(space, programs).determinism(Finding.Kind.BUILT_IN))
            .toList(),
        List.of(ProgramProperties.DETERMINISM));
  }

  private static Campaign.Plan narrowed(
      Space space, List<Property> properties, List<String> names) {
    Map<String, String> reported = new LinkedHashMap<>();
    for (String name : names) {
      reported.put(name, name + " for " + String.join(", ", space.language.features()));
    }
    return new Campaign.Plan(space, properties, reported, List.of());
  }
}
