package mdt.core.eval;

import com.google.common.collect.MapMaker;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mdt.api.define.Programs;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.eval.Emission;
import mdt.api.eval.Linker;
import mdt.api.eval.Stuck;
import mdt.api.rule.Entity;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.derive.Stepper;
import mdt.core.engine.shape.Effectful;

/**
 * Has the rules engine step a construct that has no derived case, until it has become a construct
 * that has one. The rest of the program stays compiled.
 */
final class Fallback {
  private final Dispatcher dispatcher;
  private final Semantics semantics;
  private final Map<Object, Term<?>> functions =
      new MapMaker().weakKeys().concurrencyLevel(1).makeMap();
  private final Effectful touchingWrittenEntities;
  private final List<Entity<?>> entities;

  Fallback(Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
    this.semantics = dispatcher.plans.semantics;
    this.touchingWrittenEntities =
        new Effectful(semantics.language, semantics.writtenEntities::contains);
    this.entities = new ArrayList<>(semantics.step.entities());
    entities.removeIf(Entity.Emitted.class::isInstance);
    entities.removeAll(semantics.writtenEntities);
  }

  /** Returns code that gives a value only if the rules say that it is one. */
  Code checked(Code value) {
    return frame -> {
      Object made = value.run(frame);
      Reifier reifier = new Reifier(dispatcher, functions);
      if (!reifier.isFinished(reifier.reify(made, semantics.sort))) {
        throw new Stuck();
      }
      return made;
    };
  }

  Code compile(ConstructContext context, Node<?> term) {
    Code quoted = context.quote(term);
    Map<Name, Integer> slots = context.variablesOf(term);
    Map<Entity<?>, Cell> cells = new LinkedHashMap<>();
    try {
      entities.forEach(entity -> cells.put(entity, dispatcher.cell(entity)));
    } catch (UnsupportedRule initialValue) {
      throw new Restart();
    }
    // The remaining term is entered by a tail call, so that a loop through here needs no stack.
    Reifier.Call[] rest = new Reifier.Call[1];
    Code routine =
        frame -> {
          rest[0] = run(quoted.run(frame), Maps.transformValues(slots, slot -> frame[slot]), cells);
          return rest[0].routine();
        };
    return context.at.scope().call(routine, frame -> rest[0].frame());
  }

  private Reifier.Call run(Object code, Map<Name, Object> variables, Map<Entity<?>, Cell> cells) {
    Reifier reifier = new Reifier(dispatcher, functions);
    Term<?> start = reifier.reify(code, semantics.sort);
    Map<Entity<?>, Term<?>> state = new HashMap<>();
    cells.forEach((entity, cell) -> state.put(entity, reifier.reify(cell.get(), entity.sort())));
    Programs programs = reifier.within(variables).in(state);
    if (touchingWrittenEntities.isIn(programs.step(start).inputs())) {
      throw new Restart();
    }
    Stepper stepper = semantics.solver.stepper(programs, start);
    boolean stepped;
    Emission fatal = null;
    do {
      stepped = stepper.step();
      for (Emission one :
          stepped && stepper.hasEmitted() ? stepper.effects().emitted() : List.<Emission>of()) {
        if (!semantics.language.aborts(one.entity())) {
          dispatcher.linker().emit(one.entity(), reifier.reflect(one.value()));
        } else if (fatal == null) {
          fatal = one;
        }
      }
    } while (stepped && fatal == null && !(stepper.isAtTheRoot() && hasACase(stepper.program())));
    for (Map.Entry<Entity<?>, Term<?>> now : stepper.state().entrySet()) {
      Cell cell = cells.get(now.getKey());
      if (cell != null && !now.getValue().equals(state.get(now.getKey()))) {
        cell.set(reifier.reflect(now.getValue()));
      }
    }
    if (fatal != null) {
      throw Linker.abort(fatal.entity(), reifier.reflect(fatal.value()));
    }
    Node<?> rest = (Node<?>) stepper.program();
    return stepped
        ? reifier.call(rest, variables)
        : new Reifier.Call(
            new Linker.Routine(new Values.Constant(reifier.reflect(rest)), 0), new Object[0]);
  }

  private boolean hasACase(Term<?> term) {
    return CasePlans.obstacle(dispatcher.plans.of(((Node<?>) term).constructor())).isEmpty();
  }
}
