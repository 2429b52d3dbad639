package mdt.core.rule.subtyping;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.define.Part;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.core.rule.Mentions;
import mdt.core.rule.Roles;
import org.jspecify.annotations.Nullable;

/** The rules of subsumption in a language, and their orders. Most languages have none. */
public final class Subtyping {

  private final Map<Relation, Subsumption> subsumptions = new LinkedHashMap<>();
  private final Map<Relation, SubtypeRelation> orders = new LinkedHashMap<>();

  /** Finds the rules of subsumption among some elaborated parts. */
  public Subtyping(List<Part> parts) {
    List<Rule> rules = Mentions.rules(parts).toList();
    for (Rule rule : rules) {
      Optional<Subsumption> found = Subsumption.recognise(rule, rules);
      if (found.isPresent()
          && Roles.below(parts, Roles.typings(parts)).contains(rule.judgment())
          && subsumptions.putIfAbsent(rule.judgment(), found.get()) == null) {
        orders.putIfAbsent(found.get().order().judgment, found.get().order());
      }
    }
  }

  /** Tells whether no judgment has subsumption. */
  public boolean isEmpty() {
    return subsumptions.isEmpty();
  }

  /** Returns each judgment's first rule of subsumption. */
  public Collection<Subsumption> subsumptions() {
    return Collections.unmodifiableCollection(subsumptions.values());
  }

  /** Returns the orders that they rest on. */
  public Collection<SubtypeRelation> orders() {
    return Collections.unmodifiableCollection(orders.values());
  }

  /** Returns a judgment's subsumption, if it has one. */
  public @Nullable Subsumption subsumption(Relation relation) {
    return subsumptions.get(relation);
  }

  /** Returns the order that a judgment is, if it is one. */
  public @Nullable SubtypeRelation order(Relation relation) {
    return orders.get(relation);
  }

  /**
   * Tells whether a rule is subsumption or transitivity, which fit any question and ask it again.
   */
  public boolean isStructural(Rule rule) {
    Subsumption subsumption = subsumption(rule.judgment());
    SubtypeRelation order = order(rule.judgment());
    return (subsumption != null && subsumption.rule().equals(rule))
        || (order != null && order.shape(rule) == SubtypeRelation.Shape.TRANSITIVE);
  }
}
