package mdt.core.eval;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.eval.Emission;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A node in the decision tree of a derived case. For {@code a + b} the tree is: evaluate {@code a},
 * then evaluate {@code b}, then contract. Of a list of actions, the first that applies is done.
 */
sealed interface Action {
  /**
   * The left-hand side of a rule, with its premises other than steps.
   *
   * @param environment the rule's metavariable for the environment, if steps have one
   * @param reads the pattern for each entity that the rule looks at
   */
  record Redex(
      Rule rule,
      List<Term<?>> operands,
      @Nullable Term<?> environment,
      Map<Entity<?>, Term<?>> reads,
      List<Atom> conditions) {}

  /**
   * Evaluates an operand, and goes on with other actions.
   *
   * @param environment the operand's environment, or null if that is the construct's own
   * @param inherited the inherited entities that have another value for the operand
   * @param guarded the entity with which the operand may abort, and that the handlers catch
   * @param handlers each has one more operand than the construct, for the value that was caught
   */
  record Evaluate(
      Redex redex,
      int operand,
      @Nullable Term<?> environment,
      Map<Entity<?>, Term<?>> inherited,
      Entity.@Nullable Emitted<?> guarded,
      List<Contract> handlers,
      List<Action> then)
      implements Action {}

  /**
   * Contracts the redex, and evaluates the result.
   *
   * @param emits what the rule emits; an emission that aborts comes last
   * @param recurs whether compiling the result could lead to this rule again
   */
  record Contract(
      Redex redex,
      Map<Entity<?>, Term<?>> writes,
      List<Emission> emits,
      Term<?> result,
      boolean recurs)
      implements Action {
    boolean isPure() {
      return writes.isEmpty() && emits.isEmpty();
    }
  }

  /**
   * Evaluates some operands, and makes a value.
   *
   * @param check the value rule, if it asks for more than that those operands are values
   * @param byRules whether only the rules engine can check its premises
   */
  record Build(List<Integer> strict, Optional<Rule> check, boolean byRules) implements Action {
    Build(List<Integer> strict) {
      this(strict, Optional.empty(), false);
    }
  }

  /** Hands the construct to its written case. */
  record Written() implements Action {}

  /** Hands the construct, or else the whole program, to the rules engine. */
  record ByRules(String reason, boolean wholeProgram) implements Action {}
}
