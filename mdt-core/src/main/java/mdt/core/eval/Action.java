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
 * One thing that a constructor's case may do, once some of its operands are evaluated. Of a list of
 * them, the first that applies is done.
 */
sealed interface Action {
  /**
   * When a rule applies.
   *
   * @param environment the rule's letter for it, if steps have one
   * @param reads the pattern for each entity that it looks at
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
   * @param environment in which, unless that is the construct's own
   * @param inherited the entities that differ for the operand
   * @param guarded the entity with which the operand may abort, for the handlers to take
   */
  record Evaluate(
      Redex redex,
      int operand,
      @Nullable Term<?> environment,
      Map<Entity<?>, Term<?>> inherited,
      Entity.@Nullable Emitted<?> guarded,
      List<Handler> handlers,
      List<Action> then)
      implements Action {}

  record Handler(Term<?> caught, Contract contract) {}

  /**
   * Takes a step at the root, and evaluates its result.
   *
   * @param emits each value, with its entity; one that aborts is the last
   * @param recurs whether compiling the result could lead to this rule again
   */
  record Contract(
      Redex redex,
      Map<Entity<?>, Term<?>> writes,
      List<Emission> emits,
      Term<?> result,
      boolean recurs)
      implements Action {}

  /**
   * Evaluates some operands, and makes a value.
   *
   * @param check the rule whose premises it must then meet, if it has any that are not trivial
   * @param byRules whether that takes the rules engine
   */
  record Build(List<Integer> strict, Optional<Rule> check, boolean byRules) implements Action {}

  /** Hands the construct to its written case. */
  record Written() implements Action {}

  /** Hands it to the rules engine or, if need be, the whole program. */
  record ByRules(String reason, boolean wholeProgram) implements Action {}
}
