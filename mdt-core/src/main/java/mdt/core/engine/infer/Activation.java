package mdt.core.engine.infer;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.term.TermUnifier;
import org.jspecify.annotations.Nullable;

/**
 * A rule in progress in an inference, like a frame on a call stack. Going on to the next premise
 * makes a new activation, so that backtracking can return to this one.
 *
 * @param depth how many rules are in progress, counting this one
 * @param guesses how many of those rules were asked about a term that is wholly unknown
 * @param next the index of the premise to solve next
 * @param solved the finished activations of the earlier premises, if a derivation is wanted
 */
record Activation(
    RuleInstance instance,
    @Nullable Activation caller,
    int depth,
    int guesses,
    int next,
    List<Activation> solved) {
  static Activation start(RuleInstance instance, @Nullable Activation caller, TypeUnifier unifier) {
    if (caller == null) {
      return new Activation(instance, null, 1, 0, 0, List.of());
    }
    boolean isAGuess =
        Iterables.any(instance.inputs, input -> TermUnifier.isUnknown(unifier.dereference(input)));
    return new Activation(
        instance, caller, caller.depth + 1, caller.guesses + (isAGuess ? 1 : 0), 0, List.of());
  }

  /** Returns this activation at its next premise, given the one that solved the present premise. */
  Activation advance(@Nullable Activation finished) {
    List<Activation> all =
        finished == null
            ? solved
            : ImmutableList.<Activation>builder().addAll(solved).add(finished).build();
    return new Activation(new RuleInstance(instance), caller, depth, guesses, next + 1, all);
  }

  Rule rule() {
    return instance.rule;
  }

  Atom premise() {
    return instance.rule.premises().get(next);
  }

  List<Term<?>> outputs() {
    return instance.instantiate(instance.rule.conclusion().outputs());
  }

  /**
   * Tells whether the same rule is already in progress on the very same inputs. A rule of
   * conversion asks its own question again, and would otherwise loop.
   */
  boolean repeatsACaller() {
    for (Activation outer = caller; outer != null && hasInputsOf(outer); outer = outer.caller) {
      if (outer.rule().equals(rule())) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // A rule hands an input on as it is.
  private boolean hasInputsOf(Activation other) {
    boolean same = instance.inputs.size() == other.instance.inputs.size();
    for (int i = 0; same && i < instance.inputs.size(); i++) {
      same = instance.inputs.get(i) == other.instance.inputs.get(i);
    }
    return same;
  }

  /** Returns the inputs of all the rules in progress, the outermost first. */
  List<Term<?>> enclosingInputs() {
    List<Term<?>> inputs = new ArrayList<>();
    for (Activation outer = this; outer != null; outer = outer.caller) {
      inputs.addAll(Lists.reverse(outer.instance.inputs));
    }
    return Lists.reverse(inputs);
  }

  Derivation derivation(Readback readback) {
    return instance.derivation(
        solved.stream().map(premise -> premise.derivation(readback)).toList(), readback);
  }
}
