package mdt.core.eval;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.eval.Construct;
import mdt.api.eval.Linker;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.TermPatterns;
import org.jspecify.annotations.Nullable;

/** Compiles one construct by its constructor's plan. */
final class CaseCompiler {
  private static final Code NOTHING = new Values.Constant("");

  private final Site site;
  private final Construct at;
  private final Plans plans;
  private final Values values;

  CaseCompiler(Site site) {
    this.site = site;
    this.at = site.at;
    this.plans = site.dispatcher.plans;
    this.values = plans.forms.values;
  }

  Code compile(List<Action> plan) {
    if (plan.get(0) instanceof Action.Build build) {
      return build(build);
    }
    Optional<BinaryOperator<Code>> arithmetic = plans.arithmetic(site.node.constructor());
    if (arithmetic.isPresent()) {
      return arithmetic.get().apply(at.code(site.node.argument(0)), at.code(site.node.argument(1)));
    }
    List<Choice.Alternative> all = alternatives(plan, site.arguments, -1);
    return !all.isEmpty() && all.get(0).test() == null
        ? all.get(0).body()
        : new Choice(values, NOTHING, -1, all);
  }

  private Code build(Action.Build action) {
    Guard guard = new Guard(plans.helpers, site);
    List<Code> prelude = new ArrayList<>();
    Map<Integer, Code> evaluated = new HashMap<>();
    for (int operand : action.strict()) {
      Code code = at.code(site.node.argument(operand));
      evaluated.put(
          operand,
          Comparators.isInOrder(action.strict(), Comparator.<Integer>naturalOrder())
              ? code
              : guard.read(Source.at(site.keep(code, prelude), true)));
    }
    List<Code> fields =
        IntStream.range(0, site.node.arity())
            .mapToObj(
                i ->
                    evaluated.containsKey(i) ? evaluated.get(i) : guard.read(site.arguments.get(i)))
            .toList();
    Code value = Site.after(prelude, values.make(site.node.constructor(), fields));
    if (action.check().isEmpty()) {
      return value;
    }
    if (action.byRules()) {
      return site.dispatcher.fallback().checked(value);
    }
    Rule rule = action.check().get();
    Unpacking head = guard.unpack((Node<?>) rule.conclusion().argument(0), /* evaluated= */ true);
    rule.premises().forEach(guard::premise);
    Source whole = guard.newSource(true);
    Code same = guard.read(whole);
    Guard.Test test = guard.finish();
    return new Choice(
        values,
        value,
        whole.slot(),
        List.of(new Choice.Alternative(head.finish(), test, -1, same)));
  }

  /**
   * Compiles the actions of one stage.
   *
   * @param newest the operand that was evaluated last, or -1
   */
  private List<Choice.Alternative> alternatives(
      List<Action> actions, List<Source> sources, int newest) {
    List<Choice.Alternative> all = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof Action.Evaluate evaluate) {
        alternative(
                evaluate.redex(),
                sources,
                newest,
                null,
                guard -> evaluate(evaluate, sources, guard))
            .ifPresent(all::add);
      } else if (action instanceof Action.Contract contract) {
        contraction(contract, sources, newest, null).ifPresent(all::add);
      } else {
        Node<?> term = (Node<?>) site.term(sources);
        all.add(
            new Choice.Alternative(
                null,
                null,
                -1,
                action instanceof Action.ByRules
                    ? site.dispatcher.fallback().compile(site, term)
                    : at.written(term)));
      }
    }
    return all;
  }

  private Optional<Choice.Alternative> contraction(
      Action.Contract contract,
      List<Source> sources,
      int newest,
      Map.@Nullable Entry<Term<?>, Source> caught) {
    int field =
        newest < 0
                || !contract.writes().isEmpty()
                || !contract.emits().isEmpty()
                || !(contract.redex().operands().get(newest) instanceof Node<?> head)
            ? -1
            : head.arguments().indexOf(contract.result());
    // A projection needs no slot for its field, and no code.
    return alternative(
            contract.redex(),
            sources,
            newest,
            caught,
            guard ->
                field >= 0
                        && contract.result() instanceof Var
                        && guard.isEmpty()
                        && guard.isData(contract.result())
                    ? NOTHING
                    : new RightSide(site, guard, contract.redex()).compile(contract))
        .map(
            one ->
                one.body().equals(NOTHING)
                    ? new Choice.Alternative(one.head(), null, field, NOTHING)
                    : one);
  }

  private Optional<Choice.Alternative> alternative(
      Action.Redex redex,
      List<Source> sources,
      int newest,
      Map.@Nullable Entry<Term<?>, Source> caught,
      Function<Guard, Code> body) {
    Guard guard = new Guard(plans.helpers, site);
    Unpacking head =
        newest >= 0 && redex.operands().get(newest) instanceof Node<?> pattern
            ? guard.unpack(pattern, /* evaluated= */ true)
            : null;
    for (int i = 0; i < sources.size(); i++) {
      if (i != newest || head == null) {
        guard.match(redex.operands().get(i), sources.get(i));
      }
    }
    if (caught != null) {
      guard.match(caught.getKey(), caught.getValue());
    }
    if (guard.isImpossible()) {
      return Optional.empty();
    }
    Term<?> environment = redex.environment();
    if (environment != null
        && (guard.knows(environment)
            || TermPatterns.occurrences(environment, redex.conditions()) > 0)) {
      guard.match(environment, Source.of(site.environment(), site));
    }
    redex
        .reads()
        .forEach(
            (entity, pattern) -> {
              Cell cell = site.dispatcher.cell(entity);
              guard.match(pattern, guard.compute(frame -> cell.get(), /* evaluated= */ false));
            });
    redex.conditions().forEach(guard::premise);
    Code code = body.apply(guard);
    Guard.Test test = guard.finish();
    return Optional.of(new Choice.Alternative(head == null ? null : head.finish(), test, -1, code));
  }

  private Code evaluate(Action.Evaluate action, List<Source> sources, Guard guard) {
    boolean last = plans.onlyReturns(action);
    Term<?> operand = site.node.argument(action.operand());
    Supplier<Code> body = () -> last ? at.tail(operand) : at.code(operand);
    Term<?> environment = action.environment();
    Code code =
        environment == null
            ? body.get()
            : new RightSide(site, guard, action.redex()).within(environment, body);
    if (last) {
      return code;
    }
    for (Map.Entry<Entity<?>, Term<?>> entity : action.inherited().entrySet()) {
      code =
          inheriting(site.dispatcher.cell(entity.getKey()), guard.build(entity.getValue()), code);
    }
    Source value = guard.newSource(true);
    List<Source> next = new ArrayList<>(sources);
    next.set(action.operand(), value);
    List<Choice.Alternative> alternatives = alternatives(action.then(), next, action.operand());
    Choice choice = new Choice(values, code, value.slotIfRead(), alternatives);
    Entity.Emitted<?> guarded = action.guarded();
    return guarded == null ? choice : handling(guarded, code, choice, handlers(action, sources));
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

  private Choice handlers(Action.Evaluate action, List<Source> sources) {
    Source caught = Source.at(site.slot(), false);
    return new Choice(
        values,
        NOTHING,
        caught.slot(),
        action.handlers().stream()
            .flatMap(
                handler ->
                    contraction(
                        handler.contract(), sources, -1, Map.entry(handler.caught(), caught))
                        .stream())
            .toList());
  }

  private Code handling(Entity.Emitted<?> entity, Code body, Choice finished, Choice handlers) {
    Linker linker = at.linker();
    return frame -> {
      Object result = linker.attempt(entity, body, frame);
      return result instanceof Linker.Caught caught
          ? handlers.on(caught.value(), frame)
          : finished.on(result, frame);
    };
  }
}
