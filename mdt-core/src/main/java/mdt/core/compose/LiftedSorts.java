package mdt.core.compose;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Problems.Party;
import mdt.core.rule.Mentions;
import mdt.core.rule.Roles;
import mdt.core.rule.hint.Hint;
import mdt.core.rule.hint.Hints;
import mdt.core.term.scope.Scopes;

/**
 * Derives the rules of {@link Judgment#isA} for each sort that some part lifts, or that a helper
 * judgment may be total on.
 */
final class LiftedSorts {
  private LiftedSorts() {}

  /** Returns the derived rules, and records their owners: those of their constructors. */
  static List<Rule> derive(
      List<Part> parts,
      List<String> features,
      Scopes scopes,
      Hints hints,
      Ownership owners,
      Problems problems) {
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
    for (Sort<?> sort : takenApart(parts, owners, features)) {
      lifted.putIfAbsent(sort, Judgment.isA(sort));
    }
    for (Hint.CaseSplit split : hints.all(Hint.CaseSplit.class)) {
      lifted.putIfAbsent(split.subject(), Judgment.isA(split.subject()));
    }
    lifted.forEach(
        (sort, judgment) ->
            owners.judgments.put(judgment, Objects.requireNonNull(owners.sorts.get(sort))));
    List<Rule> rules = new ArrayList<>();
    owners.constructors.forEach(
        (constructor, part) -> {
          Judgment judgment = lifted.get(constructor.sort());
          if (judgment != null) {
            Rule rule = rule(judgment, constructor, lifted, scopes);
            problems.claim(
                owners.rules, rule.name(), new Party(part, constructor), "the rule " + rule);
            rules.add(rule);
          }
        });
    return rules;
  }

  /**
   * Returns the sorts on which a feature's own function has a rule for every constructor. The
   * prover may need induction on them.
   */
  private static Set<Sort<?>> takenApart(
      List<Part> parts, Ownership owners, List<String> features) {
    Set<Relation> helpers = new LinkedHashSet<>();
    for (Part part : parts) {
      if (!Roles.isFoundation(part, features)) {
        helpers.addAll(part.judgments().keySet());
      }
    }
    Set<Sort<?>> sorts = new LinkedHashSet<>();
    if (helpers.isEmpty()) {
      return sorts;
    }
    Map<Relation, List<Rule>> rules =
        Mentions.rules(parts).collect(Collectors.groupingBy(Rule::judgment));
    List.copyOf(helpers)
        .forEach(
            helper ->
                rules
                    .getOrDefault(helper, List.of())
                    .forEach(
                        rule ->
                            rule.premises().forEach(premise -> helpers.add(premise.relation()))));
    parts.forEach(part -> helpers.removeAll(Roles.typingAndSteps(part.programs())));
    for (Relation helper : helpers) {
      List<Atom> heads = Lists.transform(rules.getOrDefault(helper, List.of()), Rule::conclusion);
      for (int i = 0;
          !heads.isEmpty()
              && !heads.get(0).outputs().isEmpty()
              && i < heads.get(0).arguments().size();
          i++) {
        int position = i;
        if (helper.isInput(i)
            && covers(Lists.transform(heads, head -> head.argument(position)), owners)) {
          sorts.add(heads.get(0).argument(i).sort());
        }
      }
    }
    // An author may have given the names of the derived rules to others.
    sorts.removeIf(
        sort ->
            owners.rules.keySet().stream()
                .anyMatch(name -> name.startsWith(Judgment.isA(sort).name() + "-")));
    return sorts;
  }

  private static boolean covers(List<Term<?>> patterns, Ownership owners) {
    Set<Constructor<?>> heads = new HashSet<>();
    patterns.forEach(
        pattern -> {
          if (pattern instanceof Node<?> node) {
            heads.add(node.constructor());
          }
        });
    return !heads.isEmpty()
        && (patterns.stream().anyMatch(Var.class::isInstance)
            || owners.constructors.keySet().stream()
                .allMatch(
                    one -> !one.sort().equals(patterns.get(0).sort()) || heads.contains(one)));
  }

  private static Rule rule(
      Judgment judgment, Constructor<?> constructor, Map<Sort<?>, Judgment> lifted, Scopes scopes) {
    List<Var<?>> arguments = constructor.variables(Map.of());
    Rule.Builder rule = Rule.rule(judgment.name() + "-" + constructor.name());
    for (Var<?> argument : arguments) {
      Judgment premise = lifted.get(argument.sort());
      if (premise != null) {
        rule = rule.given(new Atom(premise, List.of(argument)));
      }
    }
    return rule.conclude(new Atom(judgment, List.of(scopes.unnamed(constructor, arguments))));
  }
}
