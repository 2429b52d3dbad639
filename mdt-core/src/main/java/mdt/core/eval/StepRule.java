package mdt.core.eval;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import mdt.api.eval.Emission;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Mentions;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;
import org.jspecify.annotations.Nullable;

/** Reads a step rule as the parts of an {@link Action}, or throws {@link UnsupportedRule}. */
final class StepRule {
  final Rule rule;
  final Atom conclusion;
  final List<Atom> premises;
  final Semantics.StepAtom whole;
  final List<Term<?>> operands;

  private final Semantics semantics;

  StepRule(Semantics semantics, Rule rule) {
    this.semantics = semantics;
    this.rule = rule;
    List<Term<?>> matched = new ArrayList<>(rule.conclusion().inputs());
    rule.premises().forEach(premise -> matched.addAll(premise.outputs()));
    Set<String> named =
        matched.stream()
            .flatMap(Subterms::of)
            .filter(Term::isBoundName)
            .map(Term::toString)
            .collect(Collectors.toSet());
    // The name of a binder that the rule takes apart is handed on like any argument.
    UnaryOperator<Atom> withMetavariables =
        atom ->
            new Atom(
                atom.relation(),
                atom.arguments().stream()
                    .<Term<?>>map(
                        term ->
                            Rewriting.of(
                                term,
                                part ->
                                    part.isBoundName() && named.contains(part.toString())
                                        ? part.sort().variable("the name " + part)
                                        : null))
                    .toList());
    this.conclusion = withMetavariables.apply(rule.conclusion());
    this.premises = rule.premises().stream().map(withMetavariables).toList();
    this.whole = Semantics.StepAtom.of(conclusion).orElseThrow();
    this.operands = ((Node<?>) whole.before()).arguments();
  }

  List<Atom> steps() {
    return premises.stream().filter(premise -> semantics.isStep(premise.relation())).toList();
  }

  List<Atom> conditions() {
    return premises.stream().filter(premise -> !semantics.isStep(premise.relation())).toList();
  }

  /** Tells whether the rule asks anything of an operand, other than that it steps. */
  boolean examines(int operand) {
    Term<?> pattern = operands.get(operand);
    return !(pattern instanceof Var)
        || TermPatterns.occurrences(pattern, conditions()) > 0
        || Collections.frequency(conclusion.inputVariables(), pattern) > 1;
  }

  /** Refuses a rule that could tell the variables in scope from those that a construct mentions. */
  void requireLocal() {
    Term<?> environment = whole.environment();
    if (environment != null
        && (!(environment instanceof Var)
            || conditions().stream()
                .anyMatch(
                    premise ->
                        TermPatterns.occurrences(environment, List.of(premise)) > 0
                            && !semantics.concatenates(premise.relation())
                            && premise.inputs().stream()
                                .noneMatch(input -> input.sort().equals(Sort.NAME))))) {
      throw new UnsupportedRule("looks at the whole environment", /* wholeProgram= */ true);
    }
    for (Entity<?> entity : Mentions.entities(semantics.language.written(rule))) {
      if (semantics.kept.contains(entity)) {
        throw new UnsupportedRule(
            "mentions " + entity + ", which a written algebra keeps", /* wholeProgram= */ true);
      }
    }
  }

  Action.Redex redex() {
    Map<Entity<?>, Term<?>> reads = new LinkedHashMap<>();
    for (Entity<?> entity : conclusion.entities()) {
      Term<?> first = conclusion.mention(entity).get(0);
      if (!(entity instanceof Entity.Emitted) && !isOnlyHandedOn(entity, first)) {
        reads.put(entity, first);
      }
    }
    return new Action.Redex(rule, operands, whole.environment(), reads, conditions());
  }

  private boolean isOnlyHandedOn(Entity<?> entity, Term<?> metavariable) {
    List<Atom> handing = new ArrayList<>(steps());
    handing.add(conclusion);
    long handed =
        handing.stream()
            .flatMap(atom -> atom.mention(entity).stream())
            .filter(metavariable::equals)
            .count();
    return metavariable instanceof Var
        && TermPatterns.occurrences(metavariable, premises)
                + TermPatterns.occurrences(metavariable, List.of(conclusion))
            == handed;
  }

  /**
   * Reads what a rule does at the root. Its step premise, if it is a handler's, does the rest to
   * the entities.
   */
  Action.Contract contract(@Nullable Atom handled, boolean recurs) {
    Map<Entity<?>, Term<?>> writes = new LinkedHashMap<>();
    List<Emission> emits = new ArrayList<>();
    for (Entity<?> entity : conclusion.entities()) {
      List<Term<?>> terms = conclusion.mention(entity);
      if (handled != null
          && !(entity instanceof Entity.Emitted<?>
              && terms.get(0) instanceof Node
              && handled.mention(entity).stream().allMatch(Node.class::isInstance))) {
        if (!terms.equals(handled.mention(entity))
            || !terms.stream().allMatch(term -> isOnlyHandedOn(entity, term))) {
          throw new UnsupportedRule(
              "handles a step, and does more with " + entity + " than hand it on");
        }
      } else if (entity instanceof Entity.Emitted<?> emitted) {
        if (Subterms.of(terms.get(0))
            .anyMatch(part -> part instanceof Var && part.sort().equals(terms.get(0).sort()))) {
          throw new UnsupportedRule("emits what a premise emits");
        }
        emitted.values(terms.get(0)).forEach(value -> emits.add(new Emission(emitted, value)));
      } else if (!terms.get(0).equals(Iterables.getLast(terms))) {
        writes.put(entity, Iterables.getLast(terms));
      }
    }
    emits.sort(Comparator.comparing(one -> semantics.language.aborts(one.entity())));
    if (emits.stream().filter(one -> semantics.language.aborts(one.entity())).count() > 1) {
      throw new UnsupportedRule("aborts in two ways at once");
    }
    return new Action.Contract(redex(), writes, emits, whole.after(), recurs);
  }
}
