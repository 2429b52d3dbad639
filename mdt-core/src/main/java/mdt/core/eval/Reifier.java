package mdt.core.eval;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mdt.api.define.Programs;
import mdt.api.eval.Callable;
import mdt.api.eval.Code;
import mdt.api.eval.Linker;
import mdt.api.rule.Atom;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.derive.Stepper;
import mdt.core.term.Rewriting;

/**
 * Reifies run-time values as terms for the rules engine, and reflects that engine's terms back into
 * values. It serves one {@link Fallback} to the engine, and preserves sharing within it.
 */
final class Reifier {
  private static final int MOST_STEPS_TO_A_FUNCTION = 100;

  private final Dispatcher dispatcher;
  private final Semantics semantics;
  private final ValueForms forms;

  /** The terms of closures, which are costly to make and so are kept between fallbacks. */
  private final Map<Object, Term<?>> functions;

  private final IdentityHashMap<Object, Term<?>> terms = new IdentityHashMap<>();
  private final IdentityHashMap<Term<?>, Object> values = new IdentityHashMap<>();

  Reifier(Dispatcher dispatcher, Map<Object, Term<?>> functions) {
    this.dispatcher = dispatcher;
    this.semantics = dispatcher.plans.semantics;
    this.forms = dispatcher.plans.forms;
    this.functions = functions;
  }

  Term<?> reify(Object value, Sort<?> sort) {
    if (value instanceof Term<?> || sort.isLiteral()) {
      return Values.toPlain(value);
    }
    Term<?> term = terms.get(value);
    if (term == null) {
      term = read(value, sort);
      // A value that only a written case can hold, such as a mutable cell, has no term.
      if (!term.isGround()) {
        throw new Restart();
      }
      terms.put(value, term);
      if (!(value instanceof Suspended) && term.sort().equals(semantics.sort)) {
        values.put(term, value);
      }
    }
    return term;
  }

  private Term<?> read(Object value, Sort<?> sort) {
    if (value instanceof Suspended code) {
      return ValueHoles.fill(code.term(), (hole, part) -> reify(code.valueOf(hole), part));
    }
    Term<?> known = functions.get(value);
    if (known != null) {
      return known;
    }
    Optional<Term<?>> function = Linker.origin(value).map(this::function);
    function.ifPresent(term -> functions.put(value, term));
    return function.orElseGet(
        () -> dispatcher.linker().readBack(value, sort, part -> reify(part, semantics.sort)));
  }

  /** Reifies a closure, by having the rules evaluate its source in its captured variables. */
  private Term<?> function(Linker.Origin origin) {
    Function<Name, Object> captured =
        hole -> Optional.ofNullable(origin.variables().get(hole)).orElseThrow(Restart::new);
    Term<?> source =
        ValueHoles.fill(origin.term(), (hole, sort) -> reify(captured.apply(hole), sort));
    Stepper stepper = semantics.solver.stepper(within(origin.variables()), source);
    for (int steps = 0; steps < MOST_STEPS_TO_A_FUNCTION && stepper.step(); steps++) {}
    Node<?> made = (Node<?>) stepper.program();
    if (!isFinished(made) || !Semantics.isShownAsFunction(semantics.language, made.constructor())) {
      throw new Restart();
    }
    return made;
  }

  /** Returns the step judgment with an environment that binds these variables. */
  Programs within(Map<Name, Object> variables) {
    Programs programs = semantics.programs;
    if (semantics.environments == null) {
      return programs;
    }
    Term<?> list = dispatcher.partialEnvironment();
    for (Map.Entry<Name, Object> variable : variables.entrySet()) {
      if (!ValueHoles.isHoleName(variable.getKey())) {
        list = semantics.bind(list, variable.getKey(), reify(variable.getValue(), semantics.sort));
      }
    }
    List<Term<?>> arguments = new ArrayList<>(programs.step().arguments());
    arguments.set(Lists.transform(arguments, Term::sort).indexOf(list.sort()), list);
    return new Programs(
        programs.program(),
        programs.typing(),
        new Atom(programs.step().relation(), arguments),
        programs.finished());
  }

  boolean isFinished(Term<?> term) {
    return semantics.solver.session().first(semantics.programs.finished(term)).isPresent();
  }

  /** Returns the run-time form of a value that the rules have given. */
  Object reflect(Term<?> term) {
    Object known = values.get(term);
    if (known != null || !semantics.holdsCode(term.sort())) {
      return known == null ? Values.ofPlain(term) : known;
    }
    Node<?> node = (Node<?>) term;
    Object value;
    if (!node.sort().equals(semantics.sort)) {
      List<Code> fields =
          Lists.transform(node.arguments(), part -> new Values.Constant(reflect(part)));
      value = forms.values.make(node.constructor(), List.copyOf(fields)).run(new Object[0]);
    } else if (!isFinished(node)) {
      throw new Restart();
    } else if (!semantics.covered.contains(node.constructor())
        && forms.isOpaque(node.constructor())) {
      value = new Values.Inert(node);
    } else {
      Call call = call(node, Map.of());
      value = Callable.apply(call.routine(), call.frame());
      if (Linker.origin(value).isPresent()) {
        functions.put(value, node);
      }
    }
    values.put(term, value);
    return value;
  }

  /** A routine, and the frame to enter it with. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Call(Linker.Routine routine, Object[] frame) {}

  /**
   * Compiles a term that the rules have made. A value in it that was reified, or that is shared,
   * becomes a hole and is not compiled again.
   */
  Call call(Node<?> term, Map<Name, Object> variables) {
    Set<Term<?>> shared = Sets.newIdentityHashSet();
    findShared(term, Sets.newIdentityHashSet(), shared);
    Map<Name, Object> all = new HashMap<>(variables);
    Term<?> open =
        Rewriting.of(
            term,
            part -> {
              if (!values.containsKey(part) && !shared.contains(part)) {
                return null;
              }
              Name hole = ValueHoles.name(all.size());
              all.put(hole, reflect(part));
              return ValueHoles.hole(part.sort(), hole);
            });
    List<Name> parameters = new ArrayList<>();
    Linker.Routine routine = dispatcher.routine(open, List.copyOf(variables.keySet()), parameters);
    return new Call(
        routine, Arrays.copyOf(parameters.stream().map(all::get).toArray(), routine.frameSize()));
  }

  /** Finds the values that occur twice. A value in an environment is assumed to. */
  private void findShared(Node<?> node, Set<Term<?>> passed, Set<Term<?>> shared) {
    boolean binds = semantics.isEnvironment(node.sort());
    for (Term<?> part : node.arguments()) {
      if (part instanceof Node<?> inner
          && semantics.holdsCode(part.sort())
          && !values.containsKey(part)) {
        boolean first = passed.add(part);
        if (part.sort().equals(semantics.sort)
            && (binds || (!first && semantics.scopes.isClosed(part) && isFinished(part)))) {
          shared.add(part);
        } else if (first) {
          findShared(inner, passed, shared);
        }
      }
    }
  }
}
