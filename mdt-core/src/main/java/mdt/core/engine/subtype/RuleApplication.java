package mdt.core.engine.subtype;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.infer.RuleInstance;
import mdt.core.engine.infer.TypeUnifier;
import mdt.core.rule.subtyping.Subsumption;
import org.jspecify.annotations.Nullable;

/**
 * One use of a rule by the algorithm for subtyping. What its premises give are bounds on its
 * letters, which are fixed when they are needed.
 */
final class RuleApplication {
  private final LeastTypes engine;
  private final Rule rule;
  private final RuleInstance values;
  private final TypeUnifier unifier;
  private final Bounds bounds;
  private final Monotonicity.Guarantee guarantee;

  /**
   * For each premise that is a judgment, its derivation or, while it is put off, what was found for
   * its inputs.
   */
  private final Map<Integer, TypingResult> found = new TreeMap<>();

  private final Map<Integer, Atom> putOff = new LinkedHashMap<>();
  private TypingResult.Doubt doubt = TypingResult.Doubt.NONE;

  private RuleApplication(LeastTypes engine, RuleInstance values, boolean checking) {
    this.engine = engine;
    this.rule = values.rule;
    this.values = values;
    this.unifier = engine.unifier;
    this.bounds = new Bounds(engine);
    this.guarantee = engine.monotonicity.of(rule, checking);
  }

  /** Starts on a rule if it fits an atom's inputs and, when checking, its outputs. */
  static Optional<RuleApplication> start(
      LeastTypes engine, Rule rule, Atom atom, boolean checking) {
    RuleInstance values = new RuleInstance(rule, atom.inputs(), engine.unifier, engine.scopes);
    int mark = engine.unifier.mark();
    if (values.matchAll(rule.conclusion().inputs(), atom.inputs())
        && (!checking || values.matchAll(rule.conclusion().outputs(), atom.outputs()))) {
      return Optional.of(new RuleApplication(engine, values, checking));
    }
    engine.unifier.undo(mark);
    return Optional.empty();
  }

  TypingResult run() {
    for (int i = 0; i < rule.premises().size(); i++) {
      doubt = doubt.or(TypingResult.Doubt.when(i == guarantee.monotonePremises()));
      TypingResult failure = takeUp(i);
      if (failure != null) {
        return failure;
      }
    }
    bounds.fixAll();
    // A join of other types than those found might have been lower.
    doubt =
        doubt.or(
            TypingResult.Doubt.when(
                bounds.guessed || (bounds.joined && doubt != TypingResult.Doubt.NONE)));
    for (Map.Entry<Integer, Atom> premise : putOff.entrySet()) {
      TypingResult failure =
          meet(
              premise.getKey(),
              premise.getValue(),
              Objects.requireNonNull(found.get(premise.getKey())));
      if (failure != null) {
        // Without subsumption, a judgment may hold of some types above a bound and not of others.
        return engine.orders.subsumption(premise.getValue().relation()) == null
            ? TypingResult.failed(failure.refusal(), /* unsure= */ true)
            : failure;
      }
    }
    if (!unifier.solvePostponed()) {
      return TypingResult.UNKNOWN;
    }
    return TypingResult.of(
        resolved(new Atom(rule.judgment(), values.instantiate(rule.conclusion().arguments()))),
        values,
        found.values().stream().map(TypingResult::derived).toList(),
        doubt.or(doubtOfTheOutputs()));
  }

  private TypingResult.Doubt doubtOfTheOutputs() {
    for (Term<?> list : values.instantiate(guarantee.labelledLists())) {
      if (engine.monotonicity.variances.repeatsALabel(unifier.resolve(list))) {
        return TypingResult.Doubt.WHOLE;
      }
    }
    return guarantee.conclusion();
  }

  /** Returns the rule's failure, if this premise is one. */
  private @Nullable TypingResult takeUp(int index) {
    Atom pattern = rule.premises().get(index);
    Atom open = new Atom(pattern.relation(), values.instantiate(pattern.arguments()));
    bounds.fix(open.inputs());
    Atom premise = resolved(open);
    if (!(premise.relation() instanceof Judgment)) {
      return holds(premise) ? null : failure(index, null, TypingResult.NOTHING, null);
    }
    List<List<Term<?>>> answers = engine.compiled(premise);
    if (answers != null) {
      return choose(index, premise, answers);
    }
    TypingResult least = engine.least(premise);
    if (premise.outputs().stream().allMatch(Term::isGround)) {
      return meet(index, premise, least);
    }
    if (!least.holds()) {
      return failure(index, null, least, null);
    }
    Atom given = least.derived().conclusion();
    if (!bounds.add(given, premise)) {
      boolean otherPartsMayFit =
          least.unsure() && given.outputs().stream().anyMatch(engine::mayPromote);
      return failure(
          index,
          given,
          TypingResult.failed(null, least.doubt() == TypingResult.Doubt.WHOLE || otherPartsMayFit),
          null);
    }
    doubt =
        doubt.or(
            keepsItsConstructor(pattern) ? least.doubt() : TypingResult.Doubt.when(least.unsure()));
    found.put(index, least);
    putOff.put(index, premise);
    return null;
  }

  /**
   * Tells whether the rule's outputs have the same constructor whatever the parts of a premise's.
   */
  private boolean keepsItsConstructor(Atom premise) {
    return rule.conclusion().outputs().stream()
        .allMatch(
            output ->
                output instanceof Node ? !output.isCall() : premise.outputs().contains(output));
  }

  private boolean holds(Atom condition) {
    List<Term<?>> inputs = condition.inputs();
    if (!inputs.stream().allMatch(Term::isGround)) {
      doubt = TypingResult.Doubt.WHOLE;
      return false;
    }
    return condition.relation() instanceof Primitive primitive
        ? unifier.unify(
            Iterables.getLast(condition.arguments()),
            engine.procedures.primitives.run(
                primitive, inputs.get(0), Iterables.getLast(inputs), rule))
        : !inputs.get(0).equals(inputs.get(1));
  }

  /** Takes the first answer that fits. */
  private @Nullable TypingResult choose(int index, Atom premise, List<List<Term<?>>> answers) {
    for (List<Term<?>> outputs : answers) {
      int mark = unifier.mark();
      if (unifier.unifyAll(premise.outputs(), outputs)) {
        doubt =
            doubt.or(
                TypingResult.Doubt.when(answers.size() > 1 && !premise.outputs().equals(outputs)));
        found.put(
            index,
            TypingResult.of(
                premise.withOutputs(outputs), null, List.of(), TypingResult.Doubt.NONE));
        return null;
      }
      unifier.undo(mark);
    }
    return failure(
        index,
        answers.isEmpty() ? null : premise.withOutputs(answers.get(0)),
        TypingResult.NOTHING,
        null);
  }

  private @Nullable TypingResult meet(int index, Atom premise, TypingResult least) {
    Atom wanted = resolved(premise);
    TypingResult met = engine.meeting(wanted, least);
    if (met.holds()) {
      found.put(index, met);
      return null;
    }
    Subsumption subsumption = engine.orders.subsumption(wanted.relation());
    if (!least.holds()) {
      return failure(
          index, null, met, engine.orders.order(wanted.relation()) == null ? null : wanted);
    }
    Atom given = least.derived().conclusion();
    return subsumption == null
        ? failure(index, met.refusal() == null ? given : null, met, null)
        : failure(
            index, given, met, subsumption.comparison(wanted, given.argument(subsumption.type())));
  }

  private TypingResult failure(
      int index, @Nullable Atom given, TypingResult inner, @Nullable Atom unrelated) {
    return TypingResult.failed(
        new TypingResult.Refusal(values, index, given, inner.refusal(), unrelated),
        doubt != TypingResult.Doubt.NONE || inner.unsure() || bounds.guessed);
  }

  /**
   * A context keeps the shifts that were put off, and a term of the program stays the very same.
   */
  private Atom resolved(Atom atom) {
    List<Term<?>> terms = new ArrayList<>(atom.arguments());
    for (int i = 0; i < terms.size(); i++) {
      if (!terms.get(i).isGround() || !atom.relation().isInput(i)) {
        terms.set(i, unifier.resolve(terms.get(i)));
      }
    }
    return new Atom(atom.relation(), terms);
  }
}
