package mdt.core.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.eval.Emission;
import mdt.api.rule.Atom;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.Inhabitants;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Substitution;

/**
 * Compiles what a rule steps to. That is a term like any other, with holes for the values that the
 * rule has found.
 */
final class ReductCompiler {
  private static final Set<Sort<?>> GIVEN_LITERALS = Set.of(Sort.INTEGER, Sort.TEXT, Sort.TRUTH);

  private final ConstructContext context;
  private final Guard guard;
  private final Action.Redex redex;
  private final Semantics semantics;
  private final CasePlans plans;
  private final List<Code> prelude = new ArrayList<>();

  /** The slots of the letters whose terms decide what code there is to compile. */
  private final Map<Var<?>, Integer> keys = new LinkedHashMap<>();

  private boolean marksOwnEnvironment;

  ReductCompiler(ConstructContext context, Guard guard, Action.Redex redex) {
    this.context = context;
    this.guard = guard;
    this.redex = redex;
    this.semantics = context.semantics;
    this.plans = context.dispatcher.plans;
  }

  Code compile(Action.Contract contract) {
    List<Code> effects = new ArrayList<>();
    contract
        .writes()
        .forEach(
            (entity, pattern) -> {
              Cell cell = context.dispatcher.cell(entity);
              Code value = guard.build(pattern);
              effects.add(
                  frame -> {
                    cell.set(value.run(frame));
                    return frame;
                  });
            });
    for (Emission one : contract.emits()) {
      if (semantics.language.aborts(one.entity())) {
        return ConstructContext.after(
            effects, context.at.scope().abort(one.entity(), guard.build(one.value())));
      }
      effects.add(context.at.scope().emit(one.entity(), guard.build(one.value())));
    }
    return ConstructContext.after(effects, result(contract));
  }

  private Code result(Action.Contract contract) {
    Term<?> pattern = contract.result();
    if (guard.isData(pattern)) {
      return guard.build(pattern);
    }
    marksOwnEnvironment =
        pattern instanceof Node<?> node
            && !node.isCall()
            && plans.ofFrame(node.constructor()).isPresent()
            && node.arguments().stream().anyMatch(part -> endsInOwn(part, node));
    Term<?> term = instance(pattern);
    if (keys.isEmpty() && !contract.recurs()) {
      return ConstructContext.after(
          prelude, context.at.tail(Substitution.evaluate(semantics.scopes, term)));
    }
    Map<Name, Integer> variables = new LinkedHashMap<>(context.variablesOf(term));
    // A condition may have picked its code from any that it was given.
    for (Atom premise : redex.conditions()) {
      for (Var<?> metavariable :
          premise.outputs().isEmpty() ? List.<Var<?>>of() : premise.inputVariables()) {
        Optional.ofNullable(guard.valueOf(metavariable).staticTerm)
            .filter(code -> !semantics.isEnvironment(code.sort()))
            .ifPresent(code -> variables.putAll(context.variablesOf(code)));
      }
    }
    Code specialised =
        ConstructContext.after(
            prelude, new SpecialisedCall(context, term, keys, variables).compile());
    if (!(pattern instanceof Var<?> metavariable) || !keys.containsKey(metavariable)) {
      return specialised;
    }
    int slot = keys.get(metavariable);
    return frame -> frame[slot] instanceof Suspended ? specialised.run(frame) : frame[slot];
  }

  /** Compiles something in an environment that the rule gives. */
  Code within(Term<?> environment, Supplier<Code> body) {
    marksOwnEnvironment = endsInOwn(environment, environment);
    Term<?> term = instance(environment);
    return ConstructContext.after(prelude, context.within(term, body));
  }

  /** Tells whether a list extends the rule's environment, which a term has nowhere else. */
  private boolean endsInOwn(Term<?> list, Term<?> whole) {
    Semantics.Environments lists = Objects.requireNonNull(semantics.environments);
    if (list instanceof Node<?> link && lists.link().built(link)) {
      return endsInOwn(lists.rest(link), whole);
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
    Semantics.Environments lists = semantics.environments;
    boolean binds = lists != null && lists.link().built(node);
    if (lists != null
        && binds
        && lists.value(node) instanceof Var<?> value
        && guard.valueOf(value).staticTerm == null) {
      guard.requireValue(value);
    }
    List<Term<?>> parts = new ArrayList<>();
    Map<Integer, Name> given = new LinkedHashMap<>();
    for (Term<?> part : node.arguments()) {
      if (part instanceof Var
          && guard.knows(part)
          && guard.valueOf(part).staticTerm == null
          && GIVEN_LITERALS.contains(part.sort())
          && node.sort().equals(semantics.sort)
          && !node.isCall()
          && !semantics.covered.contains(node.constructor())) {
        given.put(parts.size(), context.holeFor(guard.valueOf(part).slot()));
        parts.add(
            Inhabitants.any(
                    part.sort(), semantics.language::constructors, semantics.scopes, none -> null)
                .orElseThrow());
      } else {
        parts.add(instance(part));
      }
    }
    Node<?> built = node.constructor().apply(parts);
    // A written case would evaluate what the rules would put in the environment as it stands.
    if (lists != null && binds && !plans.forms.isValue(lists.value(built))) {
      throw new Restart();
    }
    return ValueHoles.given(built, given);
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
