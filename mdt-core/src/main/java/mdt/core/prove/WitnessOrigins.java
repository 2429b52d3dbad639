package mdt.core.prove;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Var;

/**
 * Remembers which lemmas each witness came from. A lemma that says something exists can go on being
 * applied to its own witnesses for ever, so the automation does that only as a guess.
 */
final class WitnessOrigins {
  private final Map<Integer, Set<UsableClause>> ofFact = new HashMap<>();
  private final Map<Integer, Set<UsableClause>> ofSerial = new HashMap<>();

  /**
   * Tells whether a generated lemma has already given this, but for the entities that it holds
   * under.
   */
  static boolean repeats(DerivedFact lead, List<Formula> known) {
    return lead.source() != null
        && lead.source().generated()
        && lead.formula() instanceof Formula.Exists
        && known.stream()
            .anyMatch(
                other ->
                    other instanceof Formula.Exists && bare(other).equals(bare(lead.formula())));
  }

  private static List<Atom> bare(Formula formula) {
    return Lists.transform(formula.atoms(), Atom::base);
  }

  void assume(int fact, DerivedFact lead) {
    if (lead.source() != null && !(lead.formula() instanceof Atom)) {
      Set<UsableClause> sources = behind(lead.formula());
      sources.add(lead.source());
      ofFact.put(fact, sources);
    }
  }

  /** Notes that a fact is a part of another. */
  void part(int whole, int part) {
    Set<UsableClause> sources = ofFact.get(whole);
    if (sources != null) {
      ofFact.put(part, sources);
    }
  }

  void witness(int fact, Var<?> witness) {
    ofSerial.put(witness.serial(), ofFact.getOrDefault(fact, Set.of()));
  }

  boolean feedsOnItself(DerivedFact lead) {
    return lead.source() != null
        && !lead.source().generated()
        && !(lead.formula() instanceof Atom)
        && behind(lead.formula()).contains(lead.source());
  }

  private Set<UsableClause> behind(Formula formula) {
    // A record's own hashing costs start-up time when first linked.
    Set<UsableClause> sources = Sets.newIdentityHashSet();
    formula.forEachVariable(
        variable -> sources.addAll(ofSerial.getOrDefault(variable.serial(), Set.of())));
    return sources;
  }
}
