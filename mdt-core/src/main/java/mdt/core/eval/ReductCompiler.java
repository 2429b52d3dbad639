package mdt.core.eval;

import static mdt.core.eval.ConstructContext.after;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.eval.Emission;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.eval.Semantics.Binding;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Substitution;

/**
 * Compiles what a rule steps to. The right-hand side is instantiated with a hole for each run-time
 * value, and then compiled like any other term. So substitution needs no case of its own.
 */
final class ReductCompiler {
  private static final Set<Sort<?>> LITERALS_IN_HOLES = Set.of(Sort.INTEGER, Sort.TEXT, Sort.TRUTH);

  private final ConstructContext context;
  private final Guard guard;
  private final Action.Redex redex;
  private final Semantics semantics;
  private final List<Code> prelude = new ArrayList<>();

  /** The metavariables that stand for code known only at run time, with their slots. */
  private final Map<Var<?>, Integer> keys = new LinkedHashMap<>();

  private boolean marksOwnEnvironment;

  ReductCompiler(ConstructContext context, Guard guard, Action.Redex redex) {
    this.context = context;
    this.guard = guard;
    this.redex = redex;
    this.semantics = context.semantics;
  }

  Code compile(Action.Contract contract) {
    List<Code> effects = new ArrayList<>();
    for (Map.Entry<Entity<?>, Term<?>> write : contract.writes().entrySet()) {
      Cell cell = context.dispatcher.cell(write.getKey());
      Code value = guard.build(write.getValue());
      effects.add(
          frame -> {
            cell.set(value.run(frame));
            return frame;
          });
    }
    for (Emission one : contract.emits()) {
      if (semantics.language.aborts(one.entity())) {
        return after(effects, context.at.scope().abort(one.entity(), guard.build(one.value())));
      }
      effects.add(context.at.scope().emit(one.entity(), guard.build(one.value())));
    }
    return after(effects, result(contract));
  }

  private Code result(Action.Contract contract) {
    Term<?> pattern = contract.result();
    if (guard.isData(pattern)) {
      return guard.build(pattern);
    }
    marksOwnEnvironment =
        pattern instanceof Node<?> node
            && !node.isCall()
            && context.plans.ofFrame(node.constructor()).isPresent()
            && node.arguments().stream().anyMatch(part -> endsInOwn(part, node));
    Term<?> term = instance(pattern);
    if (keys.isEmpty() && !contract.recurs()) {
      return after(prelude, context.at.tail(Substitution.evaluate(semantics.scopes, term)));
    }
    Map<Name, Integer> variables = new LinkedHashMap<>(context.variablesOf(term));
    // A condition may select code from its inputs, as a look-up of a branch does. That code may use
    // any variable that the inputs use.
    for (Atom premise : redex.conditions()) {
      if (premise.outputs().isEmpty()) {
        continue;
      }
      for (Var<?> input : premise.inputVariables()) {
        Term<?> code = guard.valueOf(input).staticTerm;
        if (code != null && !semantics.isEnvironment(code.sort())) {
          variables.putAll(context.variablesOf(code));
        }
      }
    }
    Code call = after(prelude, new SpecialisedCall(context, term, keys, variables).compile());
    if (!(pattern instanceof Var<?> metavariable) || !keys.containsKey(metavariable)) {
      return call;
    }
    int slot = keys.get(metavariable);
    return frame -> frame[slot] instanceof Suspended ? call.run(frame) : frame[slot];
  }

  /** Compiles something in an environment that the rule gives. */
  Code within(Term<?> environment, Supplier<Code> body) {
    marksOwnEnvironment = endsInOwn(environment, environment);
    Term<?> term = instance(environment);
    return after(prelude, context.within(term, body));
  }

  /** Tells whether an environment extends the rule's own, which occurs nowhere else in a term. */
  private boolean endsInOwn(Term<?> list, Term<?> whole) {
    Binding binding = semantics.binding(list);
    if (binding != null) {
      return endsInOwn(binding.rest(), whole);
    }
    return list.equals(redex.environment()) && Subterms.of(whole).filter(list::equals).count() == 1;
  }

  private Term<?> instance(Term<?> pattern) {
    if (pattern.equals(redex.environment())) {
      return marksOwnEnvironment
          ? ValueHoles.ownEnvironment(pattern.sort())
          : context.environment();
    }
    if (pattern instanceof Var<?> metavariable) {
      return instanceOfVariable(metavariable);
    }
    if (!(pattern instanceof Node<?> node)
        || (node.isGround() && !semantics.holdsCode(node.sort()))) {
      return pattern;
    }
    if (semantics.holdsCode(node.sort()) && guard.isData(node)) {
      return ValueHoles.hole(
          node.sort(), context.holeFor(context.keep(guard.build(node), prelude)));
    }
    Binding binding = semantics.binding(node);
    if (binding != null
        && binding.value() instanceof Var<?> value
        && guard.valueOf(value).staticTerm == null) {
      guard.requireValue(value);
    }
    List<Term<?>> parts = new ArrayList<>();
    Map<Integer, Name> literalHoles = new LinkedHashMap<>();
    for (Term<?> part : node.arguments()) {
      if (part instanceof Var
          && guard.isDynamic(part)
          && LITERALS_IN_HOLES.contains(part.sort())
          && node.sort().equals(semantics.sort)
          && !node.isCall()
          && !semantics.covered.contains(node.constructor())) {
        literalHoles.put(parts.size(), context.holeFor(guard.valueOf(part).slot()));
        parts.add(semantics.anyTerm(part.sort()).orElseThrow());
      } else {
        parts.add(instance(part));
      }
    }
    Node<?> built = node.constructor().apply(parts);
    // The rules would put this term in the environment unevaluated, which compiled code cannot.
    Binding bound = semantics.binding(built);
    if (bound != null && !context.plans.forms.isValue(bound.value())) {
      throw new Restart();
    }
    return ValueHoles.withLiteralHoles(built, literalHoles);
  }

  private Term<?> instanceOfVariable(Var<?> metavariable) {
    StagedValue staged = guard.valueOf(metavariable);
    if (staged.staticTerm != null) {
      return staged.staticTerm;
    }
    if (semantics.holdsCode(metavariable.sort())
        && guard.isEvaluated(staged)
        && !semantics.isEnvironment(metavariable.sort())) {
      return ValueHoles.hole(metavariable.sort(), context.holeFor(staged.slot()));
    }
    keys.put(metavariable, staged.slot());
    return metavariable;
  }
}
