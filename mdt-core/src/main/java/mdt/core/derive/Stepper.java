package mdt.core.derive;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.limit.DeepStack;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program by the step rules. Each step is the first that the rules derive from the
 * whole program, but the search for it resumes where the last one happened, so it costs the same at
 * any depth. Under a handler, it is the first step of the body, whichever rule of the handler takes
 * it. Use it on a {@link DeepStack}.
 */
public final class Stepper {

  private final Solver solver;
  private final Programs programs;
  private final Machine machine;
  private final Machine recorder;

  private final boolean resumes;
  private final RunState state;

  private Level focus;
  private int levelsKept;

  /** Whether the term in focus is known to take no step. */
  private boolean settled;

  // The focus as it was before the last step.
  private Term<?> replaced;
  private boolean replacedOutdated;

  /** Derives the last step, if the run does not resume. */
  private @Nullable Supplier<Derivation> fromTheRoot;

  Stepper(Solver solver, Programs programs, Term<?> program) {
    this.solver = solver;
    this.programs = programs;
    this.machine = Machine.lazy(solver.language, Operations.PutOff.CONCATENATIONS);
    this.recorder = new Machine(solver.language, /* recording= */ true);

    List<Term<?>> inputs = programs.step().inputs();
    this.state = new RunState(programs.step());
    this.resumes =
        solver.preference.wishes().isEmpty()
            && programs.step().base().outputs().equals(List.of(programs.next()))
            && Collections.frequency(inputs, programs.program()) == 1;
    Site site =
        solver.site(
            solver.procedure(programs.step()),
            inputs.indexOf(programs.program()),
            new Site.Run(state.entities(), solver.procedure(programs.finished())));
    this.focus =
        new Level(
            null, site, programs.step(program).inputs().toArray(new Term<?>[site.table.registers]));
    this.replaced = program;
  }

  /** Takes a step, unless no rule applies or the program is finished and steps to itself. */
  public boolean step() {
    return steps(1) == 1;
  }

  /**
   * Takes up to so many steps, at less cost than one by one, and returns their number. It may stop
   * sooner, and always does after a step that emits. None means that no rule applies, or that a
   * finished program steps to itself, as a value does by big-step rules.
   */
  public long steps(long most) {
    Preconditions.checkArgument(most > 0, "a run takes at least one step at a time");
    Interruption.check();
    if (!resumes) {
      return stepFromTheRoot() ? 1 : 0;
    }
    Level level = focus;
    boolean fitsNoRule = settled;
    settled = false;
    for (long taken = 0; ; Interruption.check()) {
      levelsKept = level.depth;
      // Most results are values, for which no rule is even tried.
      Site.Move move =
          fitsNoRule || !level.site.table.hasRules(level.frame) ? null : firstMove(level);
      while (!(move instanceof Rewrite rule)) {
        if (move instanceof Descent descent) {
          requireRoom(level, descent);
          level = level.enter(descent, state);
          move = firstMove(level);
        } else if (level.outer == null) {
          focus = level;
          settled = true;
          return taken;
        } else {
          boolean[] ruledOut = level.ruledOut(state);
          level = leaveSpent(level);
          move = level.site.choose(machine, level.frame, level.outdated, ruledOut);
        }
      }
      if (rule.mayBeIdle && isIdle(level, rule)) {
        focus = level;
        return taken;
      }
      if (!rule.quiet) {
        focus = level;
        return take(Operations.gather(level.frame, rule.outputs)) ? taken + 1 : taken;
      }
      state.stay();
      if (++taken == most) {
        focus = level;
        settled = rule.settles;
        replace(level.frame[rule.result]);
        return taken;
      }
      fitsNoRule = rule.settles;
      level.replace(level.frame[rule.result], machine);
    }
  }

  /** Tells whether the step that a rule has found would leave a finished program just as it is. */
  private boolean isIdle(Level level, Rewrite rule) {
    if (!(level.frame[rule.result] instanceof Node<?> result
        && result.constructor().built(level.frame[level.site.subject]))) {
      return false;
    }
    Term<?>[] outputs = Operations.gather(level.frame, rule.outputs);
    Arrays.setAll(outputs, i -> machine.operations.flatten(outputs[i]));
    Term<?> term = machine.operations.flatten(level.term());
    return outputs[0].equals(term)
        && state.wouldStay(level.site.layout, outputs)
        && isFinished(machine.operations.flatten(level.around(term, 0, machine)));
  }

  private boolean isFinished(Term<?> program) {
    return solver.session().first(programs.in(state()).finished(program)).isPresent();
  }

  private Level leaveSpent(Level level) {
    if (!level.changed) {
      level.site.noteFutileDescent();
    }
    levelsKept = Math.min(levelsKept, level.depth - 1);
    return level.leave(machine, state);
  }

  private Site.@Nullable Move firstMove(Level level) {
    return level.site.choose(machine, level.frame, level.outdated, level.site.noneRuledOut);
  }

  private void requireRoom(Level level, Descent descent) {
    if (level.depth == Limits.CONTEXT_DEPTH) {
      Rule rule = descent.rule.rule;
      throw new LimitExceeded(
          "recursion limit: the next step is more than "
              + Limits.CONTEXT_DEPTH
              + " rules deep, under rule "
              + rule
              + " of "
              + solver.language.owner(rule));
    }
  }

  /**
   * Takes the step with these outputs at the focus, unless a rule around it has a say in what it
   * emits.
   */
  private boolean take(Term<?>[] outputs) {
    for (int i = 1; i < outputs.length; i++) {
      outputs[i] = machine.operations.flatten(outputs[i]);
    }
    RunState.Layout layout = focus.site.layout;
    Entity<?> blocked = state.blocked(layout, outputs);
    if (blocked != null) {
      return stepAround(blocked);
    }
    int changes = state.changes;
    state.take(layout, outputs);
    if (state.changes != changes) {
      focus.forgetEarlierStates();
      state.load(layout, focus.frame);
    }
    replace(outputs[0]);
    return true;
  }

  /**
   * Derives the step anew from the nearest rule that guards against an entity or, if none applies
   * there, from the root.
   */
  private boolean stepAround(Entity<?> entity) {
    boolean guard = false;
    while (!guard) {
      guard = focus.entry().shape.guarded().contains(entity);
      focus = focus.leave(machine, state);
    }
    Answer answer = ask();
    if (answer == null) {
      while (focus.outer != null) {
        focus = focus.leave(machine, state);
      }
      answer = ask();
    }
    levelsKept = Math.min(levelsKept, focus.depth);
    return answer != null && take(answer.outputs);
  }

  private @Nullable Answer ask() {
    focus.frame[focus.site.subject] = focus.term();
    focus.outdated = false;
    return machine.call(focus.site.procedure, focus.frame);
  }

  private void replace(Term<?> result) {
    replaced = focus.frame[focus.site.subject];
    replacedOutdated = focus.outdated;
    focus.replace(result, machine);
  }

  private boolean stepFromTheRoot() {
    Programs now = programs.in(state());
    Atom query = now.step(program());
    Optional<Atom> answer;
    if (solver.preference.wishes().isEmpty()) {
      answer = new Session(solver, machine).first(query);
      fromTheRoot = () -> solver.solve(query).get(0).derivation();
    } else {
      Optional<Derivation> chosen =
          solver.preference.choose(solver.transitions(now, program())).map(Transition::derivation);
      answer = chosen.map(Derivation::conclusion);
      fromTheRoot = chosen::orElseThrow;
    }
    answer = answer.filter(taken -> !solver.isIdle(now, program(), taken));
    answer.ifPresent(
        taken -> {
          state.take(focus.site.layout, taken.outputs().toArray(new Term<?>[0]));
          replace(programs.next(taken));
        });
    return answer.isPresent();
  }

  /** Returns the program as it now is, in time proportional to the depth of the last step. */
  public Term<?> program() {
    return around(focus.term(), 0);
  }

  /** Tells whether the step just taken may have changed the program's outermost constructor. */
  public boolean isAtTheRoot() {
    return focus.depth == 0;
  }

  /** Returns the threaded entities as they now are. */
  public Map<Entity<?>, Term<?>> state() {
    return state.effects().after();
  }

  /** Returns what the step just taken did besides changing the program. */
  public Effects effects() {
    return state.effects();
  }

  /** Tells, at almost no cost, whether the step just taken emitted anything. */
  public boolean hasEmitted() {
    return state.hasEmitted();
  }

  private Term<?> around(Term<?> term, int outermost) {
    return machine.operations.flatten(focus.around(term, outermost, machine));
  }

  private Term<?> focusBefore() {
    return replacedOutdated ? focus.site.table.close(replaced, focus.frame) : replaced;
  }

  /** Returns the step just taken, with up to so many levels of the program around its redex. */
  public Step last(int levels) {
    int omitted = Math.max(0, focus.depth - levels);
    Route route = new Route();
    for (Descent descent : focus.descents(omitted)) {
      route.rules.add(descent.rule.rule);
      route.path.addAll(descent.shape.path());
    }
    route.along(solver.language, derivation(focus.depth), focus.site.subject);
    return new Step(
        around(focusBefore(), omitted),
        around(focus.term(), omitted),
        route.rules,
        route.path,
        omitted);
  }

  /**
   * Counts the congruences, from the root down, that the run has stayed inside since the step
   * before the one just taken.
   */
  public int levelsKept() {
    return levelsKept;
  }

  /**
   * Returns the congruences that the step just taken was inside, but for so many of the outermost.
   */
  public List<Rule> congruences(int omitted) {
    return focus.descents(omitted).stream().map(descent -> descent.rule.rule).toList();
  }

  /** Derives the step just taken, as one of the part below so many of those congruences. */
  public Derivation derivation(int omitted) {
    if (fromTheRoot != null) {
      return fromTheRoot.get();
    }
    Level level = focus;
    while (level.outer != null && level.depth > omitted) {
      level = level.outer;
    }
    Site site = level.site;
    Term<?>[] before = level.frame.clone();
    for (int i = 0; i < site.procedure.inputs; i++) {
      before[i] =
          i == site.subject || before[i] == null
              ? before[i]
              : machine.operations.flatten(before[i]);
    }
    before[site.subject] = around(focusBefore(), omitted);
    state.loadEarlier(site.layout, before);
    Answer first = Objects.requireNonNull(recorder.call(site.procedure, before));
    // Under a handler the step need not be the first that is derived.
    Answer taken = first;
    Term<?> after = first.next == null ? first.outputs[0] : around(focus.term(), omitted);
    while (taken != null
        && !(taken.outputs[0].equals(after)
            && (first.next == null || state.isAsGiven(site.layout, taken.outputs)))) {
      taken = taken.next;
    }
    return Objects.requireNonNull(Objects.requireNonNullElse(taken, first).derivation);
  }
}
