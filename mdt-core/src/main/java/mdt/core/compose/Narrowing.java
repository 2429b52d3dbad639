package mdt.core.compose;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.annotation.Internal;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.core.rule.Provenance;

/**
 * A language less the features that waive some theorems, and less the features that need those. If
 * {@code patterns} waives progress, for example, progress must still hold of the language without
 * {@code patterns}.
 *
 * @param theorems the waived theorems that the smaller language still states
 */
public record Narrowing(Language language, List<Theorem> theorems) {
  /**
   * Returns a narrowing for each set of features that waive a theorem, if the language without them
   * still states the theorem.
   */
  public static List<Narrowing> of(Language whole) {
    Map<Set<Part>, List<Theorem>> waived = new LinkedHashMap<>();
    for (Obligation obligation : whole.obligations()) {
      if (obligation.isWaived() && obligation.statement().kind() != Statement.Kind.LEMMA) {
        Set<Part> waivers = new HashSet<>();
        obligation.waivers().forEach(waiver -> waivers.add(waiver.feature()));
        waived.computeIfAbsent(waivers, unused -> new ArrayList<>()).add(obligation.theorem());
      }
    }
    List<Narrowing> narrowings = new ArrayList<>();
    waived.forEach(
        (waivers, theorems) ->
            whole
                .without(waivers)
                .map(rest -> new Narrowing(rest, stated(rest, theorems)))
                .filter(narrowing -> !narrowing.theorems().isEmpty())
                .ifPresent(narrowings::add));
    return narrowings;
  }

  /**
   * Returns the whole language, narrowed to the lemmas which show that no derivation of subtyping
   * need guess the middle type of transitivity. There is none if some subtype relation lacks them.
   */
  @Internal
  public static Optional<Narrowing> toSubtypingLaws(Language language) {
    Set<Object> lacking = new HashSet<>();
    language.subtyping().orders().forEach(order -> lacking.add(order.judgment));
    List<Theorem> laws = new ArrayList<>();
    for (Obligation obligation : language.obligations()) {
      Theorem lemma = obligation.theorem();
      Provenance provenance = language.provenance(lemma);
      if (provenance instanceof Provenance.SubtypingLaw
          || (provenance instanceof Provenance.Inversion inversion
              && lemma.clauseFor(inversion.source()).isPresent())) {
        laws.add(lemma);
        lacking.remove(provenance.source());
      }
    }
    return lacking.isEmpty() ? Optional.of(new Narrowing(language, laws)) : Optional.empty();
  }

  private static List<Theorem> stated(Language rest, List<Theorem> theorems) {
    return rest.obligations().stream()
        .filter(obligation -> obligation.statement().kind() != Statement.Kind.CONJECTURE)
        .map(Obligation::theorem)
        .filter(stated -> theorems.stream().anyMatch(one -> one.name().equals(stated.name())))
        .toList();
  }

  /** Returns the obligations of the theorems and of all that their proofs may use, in order. */
  public List<Obligation> obligations() {
    Set<Theorem> needed = new HashSet<>(theorems);
    for (Obligation obligation : Lists.reverse(language.obligations())) {
      if (needed.contains(obligation.theorem())) {
        needed.addAll(obligation.uses());
      }
    }
    return language.obligations().stream().filter(one -> needed.contains(one.theorem())).toList();
  }
}
