package mdt.core.derive;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * One use of a rule in an inference, at one of its premises. Going on makes a new one, so that an
 * earlier one can be gone back to.
 */
final class Activation {
  final Rule rule;
  final List<Term<?>> inputs;
  final @Nullable Activation caller;
  final int depth;

  /** How many of the uses down to this one were asked about a term that is wholly unknown. */
  final int guesses;

  /** The premise to take up next. */
  final int next;

  /** The finished uses of rules for the premises so far, if they are recorded. */
  final List<Activation> premises;

  private final Holes holes;
  private final Scopes scopes;

  /**
   * What the variables stand for and, for the program's own names, each binder's letter and each
   * bound variable.
   */
  private final Map<Object, Term<?>> values;

  Activation(
      Rule rule, List<Term<?>> inputs, @Nullable Activation caller, Holes holes, Scopes scopes) {
    this.rule = rule;
    this.inputs = inputs;
    this.caller = caller;
    this.depth = caller == null ? 1 : caller.depth + 1;
    int earlier = caller == null ? 0 : caller.guesses;
    this.guesses =
        caller != null && Iterables.any(inputs, input -> Holes.isHole(holes.current(input)))
            ? earlier + 1
            : earlier;
    this.next = 0;
    this.premises = List.of();
    this.holes = holes;
    this.scopes = scopes;
    this.values = new HashMap<>();
  }

  private Activation(Activation earlier, @Nullable Activation finished) {
    rule = earlier.rule;
    inputs = earlier.inputs;
    caller = earlier.caller;
    depth = earlier.depth;
    guesses = earlier.guesses;
    next = earlier.next + 1;
    holes = earlier.holes;
    scopes = earlier.scopes;
    premises =
        finished == null
            ? earlier.premises
            : ImmutableList.<Activation>builder().addAll(earlier.premises).add(finished).build();
    values = new HashMap<>(earlier.values);
  }

  /** Returns this use at its next premise. */
  Activation after(@Nullable Activation finished) {
    return new Activation(this, finished);
  }

  Atom premise() {
    return rule.premises().get(next);
  }

  /**
   * Unifies terms of the rule with others. A variable that is new just takes its term, which needs
   * no occurs check.
   */
  boolean match(List<Term<?>> patterns, List<Term<?>> terms) {
    for (int i = 0; i < patterns.size(); i++) {
      if (!match(patterns.get(i), terms.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean match(Term<?> pattern, Term<?> term) {
    if (pattern.isBoundName()) {
      values.putIfAbsent(pattern.toString(), term);
      return true;
    }
    if (pattern instanceof Var && values.putIfAbsent(pattern, term) == null) {
      return true;
    }
    if (pattern instanceof Node<?> node
        && !node.isCall()
        && holes.opened(term) instanceof Node<?> known
        && !known.isCall()) {
      if (scopes.ofBound(node) != null) {
        values.putIfAbsent(node, known);
      }
      return node.constructor().equals(known.constructor())
          && match(node.arguments(), known.arguments());
    }
    return holes.unify(build(pattern), term);
  }

  /** Returns instances of terms of the rule, with a hole for each variable that is new. */
  List<Term<?>> build(List<Term<?>> patterns) {
    List<Term<?>> built = new ArrayList<>(patterns.size());
    for (Term<?> pattern : patterns) {
      built.add(build(pattern));
    }
    return built;
  }

  private Term<?> build(Term<?> pattern) {
    Term<?> variable = scopes.ofBound(pattern) == null ? null : values.get(pattern);
    if (variable != null) {
      return variable;
    }
    if (pattern instanceof Node<?> node && !(node.isGround() && scopes.isPlain(node))) {
      Node<?> built = node.constructor().apply(build(node.arguments()));
      return built.isCall() ? Substitution.lazily(scopes, built) : built;
    }
    return pattern instanceof Var
        ? holes.current(values.computeIfAbsent(pattern, unused -> holes.fresh(pattern.sort())))
        : pattern.isBoundName() ? values.getOrDefault(pattern.toString(), pattern) : pattern;
  }

  /**
   * Returns an atom of the rule with what is known put in, and the rule's own letters for the rest.
   */
  Atom asFarAsKnown(Atom pattern) {
    Map<Term<?>, Term<?>> letters = new HashMap<>();
    List<Term<?>> built = build(pattern.arguments());
    rule.variables()
        .forEach(
            letter ->
                letters.putIfAbsent(holes.current(values.getOrDefault(letter, letter)), letter));
    IdentityHashMap<Term<?>, Term<?>> done = new IdentityHashMap<>();
    return new Atom(
        pattern.relation(),
        built.stream()
            .<Term<?>>map(
                term -> holes.resolve(term, hole -> letters.getOrDefault(hole, hole), done))
            .toList());
  }

  /** Writes this use out, over derivations of its premises. */
  Derivation derivation(List<Derivation> above, OpenTerms terms) {
    Atom conclusion = rule.conclusion();
    return Derivation.of(rule, terms.of(build(List.copyOf(rule.variables()))), above)
        .stating(new Atom(conclusion.relation(), terms.of(build(conclusion.arguments()))));
  }
}
