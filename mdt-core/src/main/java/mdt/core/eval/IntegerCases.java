package mdt.core.eval;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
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
import org.jspecify.annotations.Nullable;

/** Code for the rules on two integers, which is as quick as a written case. */
final class IntegerCases {
  private IntegerCases() {}

  // Each operator has code of its own, so that the JIT sees one operation at each call site.
  static Optional<Code> of(@Nullable Operator operator, Code left, Code right) {
    return Optional.ofNullable(
        operator == null
            ? null
            : switch (operator) {
              case SUM -> frame -> Integers.add(left.run(frame), right.run(frame));
              case DIFFERENCE -> frame -> Integers.subtract(left.run(frame), right.run(frame));
              case PRODUCT -> frame -> Integers.multiply(left.run(frame), right.run(frame));
              case QUOTIENT -> frame -> divide(operator, left.run(frame), right.run(frame));
              case REMAINDER -> frame -> divide(operator, left.run(frame), right.run(frame));
              default -> null;
            });
  }

  private static Object divide(Operator operator, Object first, Object second) {
    if (first instanceof Long m && second instanceof Long n && n > 0) {
      return operator == Operator.QUOTIENT ? Math.floorDiv(m, n) : Math.floorMod(m, n);
    }
    return Values.ofPlain(
        operator.primitive.apply(
            List.of(
                Sort.INTEGER.literal(Integers.toBigInteger(first)),
                Sort.INTEGER.literal(Integers.toBigInteger(second)))));
  }

  /**
   * Recognises a construct that evaluates two integers, and then gives their sum or the like, or a
   * constant for each way that they compare.
   */
  static Optional<BinaryOperator<Code>> recognise(
      List<Action> plan, AuxiliaryJudgments auxiliaries) {
    ValueForms forms = auxiliaries.forms;
    Constructor<?> integer = forms.values.integer;
    if (integer == null
        || !(plan.get(0) instanceof Action.Evaluate first)
        || first.redex().operands().size() != 2
        || forms.plainOperand(first.redex().rule(), Set.of()) != 0
        || !(Iterables.getFirst(first.then(), null) instanceof Action.Evaluate second)
        || forms.plainOperand(second.redex().rule(), Set.of(0)) != 1) {
      return Optional.empty();
    }
    List<Action.Contract> rules = new ArrayList<>();
    for (Action action : second.then()) {
      if (!(action instanceof Action.Contract rule)
          || !rule.writes().isEmpty()
          || !rule.emits().isEmpty()
          || !rule.redex().reads().isEmpty()
          || !rule.redex().operands().stream()
              .allMatch(
                  operand ->
                      integer.built(operand) && ((Node<?>) operand).argument(0) instanceof Var)) {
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
    Atom condition = rules.get(0).redex().conditions().get(0);
    Operator operator =
        condition.relation() instanceof Primitive primitive
            ? Operator.of(primitive).orElse(null)
            : null;
    Code any = new Values.Constant(0L);
    return of(operator, any, any)
        .filter(
            unused ->
                TermPatterns.areDistinctMetavariables(condition.arguments())
                    && condition.inputs().equals(operandVariables(rules.get(0)))
                    && rules.get(0).result().equals(integer.apply(condition.argument(2))))
        .map(unused -> (left, right) -> of(operator, left, right).orElseThrow());
  }

  /** Rules that only compare are run on one example of each outcome. */
  private static Optional<BinaryOperator<Code>> comparison(
      List<Action.Contract> rules, AuxiliaryJudgments auxiliaries) {
    List<Object> results = new ArrayList<>();
    for (long first = -1; first <= 1; first++) {
      for (Action.Contract rule : rules) {
        SlotAllocator.Scratch allocator = new SlotAllocator.Scratch(2);
        Guard guard = new Guard(auxiliaries, allocator);
        if (!rule.result().isGround()
            || !guard.isData(rule.result())
            || !rule.redex().conditions().stream()
                .allMatch(condition -> compares(condition, operandVariables(rule)))) {
          return Optional.empty();
        }
        IntStream.range(0, 2)
            .forEach(i -> guard.match(operandVariables(rule).get(i), StagedValue.at(i, true)));
        rule.redex().conditions().forEach(guard::premise);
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
