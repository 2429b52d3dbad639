package mdt.core.compose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.compose.Problems.Party;

/** Derives the rules of {@link Judgment#isA} for each sort that some part lifts. */
final class Lifting {
  private Lifting() {}

  /** Returns the derived rules, and records their owners: those of their constructors. */
  static List<Rule> derive(List<Part> parts, Ownership owners, Problems problems) {
    Map<Sort<?>, Judgment> lifted = new LinkedHashMap<>();
    for (Part part : parts) {
      Mentions.forEach(
          part,
          (atom, where) -> {
            if (atom.relation() instanceof Judgment judgment && judgment.isLifted()) {
              lifted.put(atom.argument(0).sort(), judgment);
            }
          });
    }
    lifted.forEach(
        (sort, judgment) ->
            owners.judgments.put(judgment, Objects.requireNonNull(owners.sorts.get(sort))));
    List<Rule> rules = new ArrayList<>();
    owners.constructors.forEach(
        (constructor, part) -> {
          Judgment judgment = lifted.get(constructor.sort());
          if (judgment != null) {
            Rule rule = rule(judgment, constructor, lifted);
            problems.claim(
                owners.rules, rule.name(), new Party(part, constructor), "the rule " + rule);
            rules.add(rule);
          }
        });
    return rules;
  }

  private static Rule rule(
      Judgment judgment, Constructor<?> constructor, Map<Sort<?>, Judgment> lifted) {
    List<Var<?>> arguments = constructor.variables(Map.of());
    Rule.Builder rule = Rule.rule(judgment.name() + "-" + constructor.name());
    for (Var<?> argument : arguments) {
      Judgment premise = lifted.get(argument.sort());
      if (premise != null) {
        rule = rule.given(new Atom(premise, List.of(argument)));
      }
    }
    return rule.conclude(new Atom(judgment, List.of(constructor.apply(arguments))));
  }
}
