package mdt.core.eval;

import static mdt.core.eval.ConstructContext.after;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.eval.Construct;
import mdt.api.eval.Linker;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.eval.CaseAnalysis.Alternative;
import mdt.core.term.TermPatterns;

/** Compiles one construct by its constructor's plan. */
final class CaseCompiler {
  private static final Code NOTHING = new Values.Constant("");

  private final ConstructContext context;
  private final Construct at;
  private final Values values;

  CaseCompiler(ConstructContext context) {
    this.context = context;
    this.at = context.at;
    this.values = context.plans.forms.values;
  }

  Code compile(List<Action> plan) {
    if (plan.get(0) instanceof Action.Build build) {
      return build(build);
    }
    Optional<BinaryOperator<Code>> arithmetic =
        context.plans.arithmetic(context.node.constructor());
    if (arithmetic.isPresent()) {
      return arithmetic
          .get()
          .apply(at.code(context.node.argument(0)), at.code(context.node.argument(1)));
    }
    List<Alternative> all = alternatives(plan, context.arguments, -1);
    return !all.isEmpty() && all.get(0).test() == null
        ? all.get(0).body()
        : new CaseAnalysis(values, NOTHING, -1, all);
  }

  private Code build(Action.Build action) {
    Guard guard = context.newGuard();
    List<Code> prelude = new ArrayList<>();
    Code[] fields = new Code[context.node.arity()];
    // Fields are computed from left to right, so any other order goes through slots.
    boolean leftToRight = Comparators.isInOrder(action.strict(), Comparator.naturalOrder());
    for (int operand : action.strict()) {
      Code code = at.code(context.node.argument(operand));
      fields[operand] =
          leftToRight ? code : guard.read(StagedValue.at(context.keep(code, prelude), true));
    }
    Arrays.setAll(
        fields, i -> fields[i] == null ? guard.read(context.arguments.get(i)) : fields[i]);
    Code value = after(prelude, values.make(context.node.constructor(), List.of(fields)));
    if (action.check().isEmpty()) {
      return value;
    }
    if (action.byRules()) {
      return context.dispatcher.fallback().checked(value);
    }
    Rule rule = action.check().get();
    Supplier<Destructuring> head =
        guard.destructure((Node<?>) rule.conclusion().argument(0), /* evaluated= */ true);
    rule.premises().forEach(guard::premise);
    StagedValue whole = guard.newValue(true);
    Code same = guard.read(whole);
    Guard.Test test = guard.finish();
    return new CaseAnalysis(
        values, value, whole.slot(), List.of(new Alternative(head.get(), test, -1, same)));
  }

  /**
   * Compiles a list of actions, of which the first that applies is done.
   *
   * @param newest the operand that was evaluated last, or -1
   */
  private List<Alternative> alternatives(
      List<? extends Action> actions, List<StagedValue> operands, int newest) {
    List<Alternative> all = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof Action.Evaluate evaluate) {
        Function<Guard, Code> body = guard -> evaluate(evaluate, operands, guard);
        alternative(evaluate.redex(), operands, newest, body).ifPresent(all::add);
      } else if (action instanceof Action.Contract contract) {
        contraction(contract, operands, newest).ifPresent(all::add);
      } else {
        Node<?> term = (Node<?>) context.term(operands);
        Code code =
            action instanceof Action.ByRules
                ? context.dispatcher.fallback().compile(context, term)
                : at.written(term);
        all.add(new Alternative(null, null, -1, code));
      }
    }
    return all;
  }

  private Optional<Alternative> contraction(
      Action.Contract contract, List<StagedValue> operands, int newest) {
    // A projection, such as fst (v1, v2) → v1, needs no slot for its field and no code.
    Term<?> result = contract.result();
    Term<?> pattern = newest < 0 ? null : contract.redex().operands().get(newest);
    int field =
        contract.isPure() && result instanceof Var && pattern instanceof Node<?> head
            ? head.arguments().indexOf(result)
            : -1;
    Function<Guard, Code> body =
        guard ->
            field >= 0 && guard.isEmpty() && guard.isData(result)
                ? NOTHING
                : new ReductCompiler(context, guard, contract.redex()).compile(contract);
    UnaryOperator<Alternative> projecting =
        one -> one.body().equals(NOTHING) ? new Alternative(one.head(), null, field, NOTHING) : one;
    return alternative(contract.redex(), operands, newest, body).map(projecting);
  }

  private Optional<Alternative> alternative(
      Action.Redex redex, List<StagedValue> operands, int newest, Function<Guard, Code> body) {
    Guard guard = context.newGuard();
    Supplier<Destructuring> head =
        newest >= 0 && redex.operands().get(newest) instanceof Node<?> pattern
            ? guard.destructure(pattern, /* evaluated= */ true)
            : null;
    for (int i = 0; i < operands.size(); i++) {
      if (i != newest || head == null) {
        guard.match(redex.operands().get(i), operands.get(i));
      }
    }

    if (guard.isImpossible()) {
      return Optional.empty();
    }
    Term<?> environment = redex.environment();
    if (environment != null
        && (guard.knows(environment)
            || TermPatterns.occurrences(environment, redex.conditions()) > 0)) {
      guard.match(environment, StagedValue.of(context.environment(), context));
    }
    for (Map.Entry<Entity<?>, Term<?>> read : redex.reads().entrySet()) {
      Cell cell = context.dispatcher.cell(read.getKey());
      guard.match(read.getValue(), guard.compute(frame -> cell.get(), /* evaluated= */ false));
    }
    redex.conditions().forEach(guard::premise);
    Code code = body.apply(guard);
    Guard.Test test = guard.finish();
    return Optional.of(new Alternative(head == null ? null : head.get(), test, -1, code));
  }

  private Code evaluate(Action.Evaluate action, List<StagedValue> operands, Guard guard) {
    boolean last = context.plans.isTailPosition(action);
    Term<?> operand = context.node.argument(action.operand());
    Supplier<Code> body = () -> last ? at.tail(operand) : at.code(operand);
    Term<?> environment = action.environment();
    Code code =
        environment == null
            ? body.get()
            : new ReductCompiler(context, guard, action.redex()).within(environment, body);
    if (last) {
      return code;
    }
    for (Map.Entry<Entity<?>, Term<?>> entity : action.inherited().entrySet()) {
      code =
          inheriting(
              context.dispatcher.cell(entity.getKey()), guard.build(entity.getValue()), code);
    }
    StagedValue value = guard.newValue(true);
    List<StagedValue> next = new ArrayList<>(operands);
    next.set(action.operand(), value);
    List<Alternative> alternatives = alternatives(action.then(), next, action.operand());
    CaseAnalysis choice = new CaseAnalysis(values, code, value.slotIfRead(), alternatives);
    Entity.Emitted<?> guarded = action.guarded();
    if (guarded == null) {
      return choice;
    }
    StagedValue caught = StagedValue.at(context.newSlot(), false);
    List<StagedValue> withCaught = new ArrayList<>(operands);
    withCaught.add(caught);
    List<Alternative> handlers = alternatives(action.handlers(), withCaught, -1);
    return handling(
        guarded, code, choice, new CaseAnalysis(values, NOTHING, caught.slot(), handlers));
  }

  private static Code inheriting(Cell cell, Code value, Code body) {
    return frame -> {
      Object outer = cell.get();
      cell.set(value.run(frame));
      try {
        return body.run(frame);
      } finally {
        cell.set(outer);
      }
    };
  }

  private Code handling(
      Entity.Emitted<?> entity, Code body, CaseAnalysis finished, CaseAnalysis handlers) {
    Linker linker = at.linker();
    return frame -> {
      Object result = linker.attempt(entity, body, frame);
      return result instanceof Linker.Caught caught
          ? handlers.on(caught.value(), frame)
          : finished.on(result, frame);
    };
  }
}
