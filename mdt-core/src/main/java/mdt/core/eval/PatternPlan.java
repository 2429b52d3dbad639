package mdt.core.eval;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.eval.Code;
import mdt.api.eval.Matcher;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.eval.Semantics.Binding;
import mdt.core.rule.Mentions;
import mdt.core.term.TermPatterns;

/**
 * The derived case of a pattern, from the one rule by which it matches a value and gives an
 * environment.
 *
 * @param parts each sub-pattern or name with the value that it receives, in the order of binding
 */
record PatternPlan(
    List<Term<?>> arguments,
    Term<?> value,
    List<Atom> conditions,
    List<Map.Entry<Term<?>, Term<?>>> parts) {
  /** Finds the judgment "pattern matches value giving environment", if a sort has just one. */
  static Optional<Judgment> matching(Semantics semantics, Sort<?> patterns) {
    if (semantics.environments == null) {
      return Optional.empty();
    }
    Sort<?> environments = semantics.environments.link().sort();
    List<Position<?>> shape =
        List.of(Position.in(patterns), Position.in(semantics.sort), Position.out(environments));
    List<Judgment> all =
        semantics.language.judgments().stream()
            .filter(one -> one.positions().equals(shape))
            .filter(one -> semantics.language.leadsTo(semantics.step, one))
            .toList();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }

  static Optional<PatternPlan> of(AuxiliaryJudgments auxiliaries, Constructor<?> constructor) {
    Semantics semantics = auxiliaries.forms.semantics;
    List<Rule> rules =
        new ArrayList<>(
            matching(semantics, constructor.sort())
                .map(semantics.language::rules)
                .orElse(List.of()));
    rules.removeIf(
        rule -> rule.conclusion().argument(0) instanceof Node<?> node && !constructor.built(node));
    if (rules.size() != 1
        || !(rules.get(0).conclusion().argument(0) instanceof Node<?> pattern)
        || !TermPatterns.areDistinctMetavariables(pattern.arguments())) {
      return Optional.empty();
    }
    Rule rule = rules.get(0);
    List<Atom> left = new ArrayList<>(rule.premises());
    List<Map.Entry<Term<?>, Term<?>>> parts = new ArrayList<>();
    try {
      flatten(rule.conclusion().argument(2), rule, semantics, left, parts);
      PatternPlan plan =
          new PatternPlan(pattern.arguments(), rule.conclusion().argument(1), left, parts);
      Guard guard = auxiliaries.scratchGuard();
      List<StagedValue> operands = Lists.transform(plan.arguments, any -> guard.newValue(false));
      plan.match(guard, operands, guard.newValue(true));
      parts.forEach(part -> guard.build(part.getValue()));
      boolean onlyOwnParts =
          parts.stream().allMatch(part -> plan.arguments.contains(part.getKey()));
      return onlyOwnParts ? Optional.of(plan) : Optional.empty();
    } catch (UnsupportedRule unsupported) {
      return Optional.empty();
    }
  }

  /**
   * Adds the pieces of an environment to the parts. Each premise that gives a piece is removed from
   * those that are left, so that only conditions remain.
   */
  private static void flatten(
      Term<?> environment,
      Rule rule,
      Semantics semantics,
      List<Atom> left,
      List<Map.Entry<Term<?>, Term<?>>> parts) {
    Binding binding = semantics.binding(environment);
    if (binding != null) {
      flatten(binding.rest(), rule, semantics, left, parts);
      parts.add(Map.entry(binding.name(), binding.value()));
    }
    if (environment instanceof Node) {
      return;
    }
    Atom premise =
        left.stream()
            .filter(one -> one.outputs().equals(List.of(environment)))
            .findFirst()
            .filter(one -> TermPatterns.occurrences(environment, Mentions.atoms(rule)) == 2)
            .orElseThrow(() -> new UnsupportedRule("computes its environment"));
    left.remove(premise);
    if (semantics.concatenates(premise.relation())) {
      premise.inputs().forEach(part -> flatten(part, rule, semantics, left, parts));
    } else if (premise.relation().equals(rule.judgment())) {
      parts.add(Map.entry(premise.argument(0), premise.argument(1)));
    } else {
      throw new UnsupportedRule("computes its environment");
    }
  }

  private void match(Guard guard, List<StagedValue> operands, StagedValue subject) {
    guard.matchAll(arguments, operands);
    guard.match(value, subject);
    conditions.forEach(guard::premise);
  }

  Matcher compile(ConstructContext context) {
    Guard guard = context.newGuard();
    int slot = context.newSlot();
    match(guard, context.arguments, StagedValue.at(slot, true));
    List<Guard.Test> steps = new ArrayList<>();
    for (Map.Entry<Term<?>, Term<?>> part : parts) {
      guard.requireValue(part.getValue());
      Code matched = guard.build(part.getValue());
      Term<?> own = context.node.argument(arguments.indexOf(part.getKey()));
      Matcher inner =
          own.sort().equals(Sort.NAME)
              ? binder(context, Sort.NAME.valueOf(own))
              : context.at.match(own);
      steps.add(frame -> inner.match(matched.run(frame), frame));
    }
    Optional.ofNullable(guard.finish()).ifPresent(first -> steps.add(0, first));
    Guard.Test[] all = steps.toArray(new Guard.Test[0]);
    return (subject, frame) -> {
      frame[slot] = subject;
      for (Guard.Test step : all) {
        if (!step.passes(frame)) {
          return false;
        }
      }
      return true;
    };
  }

  private static Matcher binder(ConstructContext context, Name name) {
    int slot = context.newSlot();
    context.at.bind(name, slot);
    return (value, frame) -> {
      frame[slot] = value;
      return true;
    };
  }
}
