package mdt.core.compose;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;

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
