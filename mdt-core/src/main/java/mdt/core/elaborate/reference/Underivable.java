package mdt.core.elaborate.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/**
 * Tells that an atom has no derivation, because of a variable in it. An instance with such a
 * premise says nothing, so the elaborated rule need not have it.
 *
 * <p>It assumes a property of every position, and gives it up where an instance of a rule loses it.
 */
final class Underivable {
  private static final int INSTANCES = 12;

  private final Named named;
  private final Samples samples;
  private final List<Rule> rules;
  private final List<Predicate<Term<?>>> properties;
  private final Map<List<Object>, Set<List<Object>>> lost = new HashMap<>();

  Underivable(Named named, Samples samples, List<Rule> rules) {
    this.named = named;
    this.samples = samples;
    this.rules = rules;
    Predicate<Term<?>> listed = name -> named.kind(name).entry().isPresent();
    // A look-up finds no constant, and a numeral has no variable.
    properties =
        List.of(
            term ->
                !(named.isVariable(term)
                    && listed.test(((Node<?>) term).argument(0))
                    && named.isConstant(((Node<?>) term).argument(0))),
            term -> named.free(term).stream().noneMatch(listed));
  }

  boolean test(Atom atom) {
    for (Predicate<Term<?>> property : properties) {
      if (!has(property, atom, Set.of())
          && !has(
              property,
              atom,
              lost.computeIfAbsent(
                  List.of(property, atom.relation()), unused -> lost(property, atom.relation())))) {
        return true;
      }
    }
    return false;
  }

  private static boolean has(Predicate<Term<?>> property, Atom atom, Set<List<Object>> lost) {
    if (atom.relation() instanceof Judgment judgment && !judgment.isLifted()) {
      for (int i = 0; i < atom.arguments().size(); i++) {
        if (!lost.contains(List.of(judgment, i)) && !property.test(atom.argument(i))) {
          return false;
        }
      }
    }
    return true;
  }

  private Set<List<Object>> lost(Predicate<Term<?>> property, Relation root) {
    List<List<Atom>> instances = instancesBelow(root);
    Set<List<Object>> positions = new HashSet<>();
    for (int known = -1; known < positions.size(); ) {
      known = positions.size();
      for (List<Atom> instance : instances) {
        Atom conclusion = instance.get(0);
        if (instance.stream().skip(1).allMatch(premise -> has(property, premise, positions))) {
          for (int i = 0; i < conclusion.arguments().size(); i++) {
            if (!property.test(conclusion.argument(i))) {
              positions.add(List.of(conclusion.relation(), i));
            }
          }
        }
      }
    }
    return positions;
  }

  private List<List<Atom>> instancesBelow(Relation root) {
    List<List<Atom>> instances = new ArrayList<>();
    List<Relation> reached = new ArrayList<>(List.of(root));
    for (int next = 0; next < reached.size(); next++) {
      for (Rule rule : rules) {
        if (rule.judgment().equals(reached.get(next))
            && rule.variables().stream().allMatch(one -> samples.hasTerms(one.sort()))) {
          rule.premises().stream()
              .map(Atom::relation)
              .filter(relation -> !reached.contains(relation))
              .forEach(reached::add);
          Scheme scheme = Scheme.of(named, rule);
          for (int i = 0; i < INSTANCES; i++) {
            instances.add(scheme.instance(samples.values(scheme)));
          }
        }
      }
    }
    return instances;
  }
}
