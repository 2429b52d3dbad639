package mdt.core.eval;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import mdt.api.eval.Code;
import mdt.api.eval.Integers;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Operator;
import mdt.core.term.TermPatterns;

/** Compiles arithmetic and comparison to code that is as quick as a written case. */
final class IntegerCases {
  private IntegerCases() {}

  // Each operator has code of its own, so that the JIT sees one operation at each call site.
  static Optional<BinaryOperator<Code>> of(Operator operator) {
    return switch (operator) {
      case SUM -> Optional.of((a, b) -> frame -> Integers.add(a.run(frame), b.run(frame)));
      case DIFFERENCE ->
          Optional.of((a, b) -> frame -> Integers.subtract(a.run(frame), b.run(frame)));
      case PRODUCT -> Optional.of((a, b) -> frame -> Integers.multiply(a.run(frame), b.run(frame)));
      case QUOTIENT -> Optional.of((a, b) -> frame -> divide(operator, a.run(frame), b.run(frame)));
      case REMAINDER ->
          Optional.of((a, b) -> frame -> divide(operator, a.run(frame), b.run(frame)));
      default -> Optional.empty();
    };
  }

  private static Object divide(Operator operator, Object first, Object second) {
    if (first instanceof Long m && second instanceof Long n && n > 0) {
      return operator == Operator.QUOTIENT ? Math.floorDiv(m, n) : Math.floorMod(m, n);
    }
    List<Term<?>> operands =
        List.of(
            Sort.INTEGER.literal(Integers.toBigInteger(first)),
            Sort.INTEGER.literal(Integers.toBigInteger(second)));
    return Values.ofPlain(operator.primitive.apply(operands));
  }

  /**
   * Recognises a construct that evaluates two integers, and then applies an operator or compares
   * them. The answer makes its code from the code of the operands.
   */
  static Optional<BinaryOperator<Code>> recognise(
      List<Action> plan, AuxiliaryJudgments auxiliaries) {
    ValueForms forms = auxiliaries.forms;
    Constructor<?> integer = forms.values.integer;
    if (integer == null
        || !(plan.get(0) instanceof Action.Evaluate first)
        || first.redex().operands().size() != 2
        || forms.strictOperand(first.redex().rule(), Set.of()) != 0
        || !(Iterables.getFirst(first.then(), null) instanceof Action.Evaluate second)
        || forms.strictOperand(second.redex().rule(), Set.of(0)) != 1) {
      return Optional.empty();
    }
    List<Action.Contract> rules = new ArrayList<>();
    Predicate<Term<?>> anyInteger =
        operand -> integer.built(operand) && ((Node<?>) operand).argument(0) instanceof Var;
    for (Action action : second.then()) {
      if (!(action instanceof Action.Contract rule)
          || !rule.isPure()
          || !rule.redex().reads().isEmpty()
          || !rule.redex().operands().stream().allMatch(anyInteger)) {
        return Optional.empty();
      }
      rules.add(rule);
    }
    return operation(rules, integer).or(() -> comparison(rules, auxiliaries));
  }

  private static List<Term<?>> operandVariables(Action.Contract rule) {
    return rule.redex().operands().stream()
        .<Term<?>>map(operand -> ((Node<?>) operand).argument(0))
        .toList();
  }

  private static Optional<BinaryOperator<Code>> operation(
      List<Action.Contract> rules, Constructor<?> integer) {
    if (rules.size() != 1 || rules.get(0).redex().conditions().size() != 1) {
      return Optional.empty();
    }
    Action.Contract rule = rules.get(0);
    Atom condition = rule.redex().conditions().get(0);
    if (condition.relation() instanceof Primitive primitive
        && TermPatterns.areDistinctMetavariables(condition.arguments())
        && condition.inputs().equals(operandVariables(rule))) {
      return Operator.of(primitive)
          .flatMap(IntegerCases::of)
          .filter(unused -> rule.result().equals(integer.apply(condition.argument(2))));
    }
    return Optional.empty();
  }

  /**
   * Rules that only compare have three outcomes: less, equal and greater. This runs the rules on an
   * example of each, and keeps the three results.
   */
  private static Optional<BinaryOperator<Code>> comparison(
      List<Action.Contract> rules, AuxiliaryJudgments auxiliaries) {
    List<Object> results = new ArrayList<>();
    for (long first = -1; first <= 1; first++) {
      for (Action.Contract rule : rules) {
        SlotAllocator.Scratch allocator = new SlotAllocator.Scratch(2);
        Guard guard = new Guard(auxiliaries, allocator);
        List<Term<?>> operands = operandVariables(rule);
        List<Atom> conditions = rule.redex().conditions();
        if (!rule.result().isGround()
            || !guard.isData(rule.result())
            || !conditions.stream().allMatch(condition -> compares(condition, operands))) {
          return Optional.empty();
        }
        guard.matchSlots(operands, /* evaluated= */ true);
        conditions.forEach(guard::premise);
        Guard.Test test = guard.finish();
        Object[] frame = Arrays.copyOf(new Object[] {first, 0L}, allocator.size);
        if (test == null || test.passes(frame)) {
          results.add(guard.build(rule.result()).run(frame));
          break;
        }
      }
    }
    if (results.size() < 3) {
      return Optional.empty();
    }
    Object less = results.get(0);
    Object same = results.get(1);
    Object greater = results.get(2);
    return Optional.of(
        (left, right) ->
            frame -> {
              int sign = Integers.compare(left.run(frame), right.run(frame));
              return sign < 0 ? less : sign == 0 ? same : greater;
            });
  }

  private static boolean compares(Atom condition, List<Term<?>> metavariables) {
    return (condition.relation() instanceof Comparison
            || (condition.relation() instanceof Primitive primitive
                && Operator.compares(primitive)))
        && metavariables.containsAll(condition.arguments().subList(0, 2));
  }
}
