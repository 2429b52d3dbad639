package mdt.core.derive;

import com.google.common.base.Preconditions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.shape.RedexPath;
import mdt.core.engine.step.Refocuser;
import mdt.core.limit.DeepStack;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program by the step rules. Use it on a {@link DeepStack}.
 *
 * <p>Each step is the first that the rules derive from the whole program. It is found by
 * refocusing: the search starts where the last step happened, so a step costs the same at any
 * depth. Under a handler, the step is the first of the handler's body, whichever rule of the
 * handler takes it.
 */
public final class Stepper {
  private final Solver solver;
  private final Programs programs;
  private final Refocuser run;

  /**
   * Null if the run refocuses. Otherwise each step is derived from the root, as a preference needs.
   */
  private final @Nullable Machine rootMachine;

  /** Derives the last step, if it was taken from the root. */
  private @Nullable Supplier<Derivation> rootDerivation;

  Stepper(Solver solver, Programs programs, Term<?> program) {
    this.solver = solver;
    this.programs = programs;
    this.run = new Refocuser(solver.selectors, programs, program, this::isFinished);
    this.rootMachine =
        solver.preference.wishes().isEmpty() && Refocuser.canRun(programs)
            ? null
            : Machine.forStepping(solver.procedures);
  }

  private boolean isFinished(Term<?> program) {
    return solver.session().first(programs.in(state()).finished(program)).isPresent();
  }

  /** Takes a step, unless no rule applies or the program is finished and steps to itself. */
  public boolean step() {
    return steps(1) == 1;
  }

  /**
   * Takes up to so many steps, at less cost than one by one, and returns their number. It may stop
   * sooner, and always does after a step that emits. Zero means that no rule applies, or that a
   * finished program steps to itself, as a value does by big-step rules.
   */
  public long steps(long most) {
    Preconditions.checkArgument(most > 0, "a run takes at least one step at a time");
    Interruption.check();
    if (rootMachine == null) {
      return run.steps(most);
    }
    return stepFromTheRoot(rootMachine) ? 1 : 0;
  }

  private boolean stepFromTheRoot(Machine machine) {
    Programs now = programs.in(state());
    Atom query = now.step(program());
    Optional<Atom> answer;
    if (solver.preference.wishes().isEmpty()) {
      answer = new Session(solver, machine).first(query);
      rootDerivation = () -> solver.solve(query).get(0).derivation();
    } else {
      Optional<Derivation> chosen =
          solver.preference.choose(solver.transitions(now, program())).map(Transition::derivation);
      answer = chosen.map(Derivation::conclusion);
      rootDerivation = chosen::orElseThrow;
    }
    answer = answer.filter(step -> !solver.isIdle(now, program(), step));
    answer.ifPresent(run::takeAtRoot);
    return answer.isPresent();
  }

  /** Returns the program as it now is, in time proportional to the depth of the last step. */
  public Term<?> program() {
    return run.termAfter(0);
  }

  /** Tells whether the step just taken may have changed the program's outermost constructor. */
  public boolean isAtTheRoot() {
    return run.depth() == 0;
  }

  /** Returns the threaded entities as they now are. */
  public Map<Entity<?>, Term<?>> state() {
    return effects().after();
  }

  /** Returns what the step just taken did besides changing the program. */
  public Effects effects() {
    Atom step = run.effects();
    return step.entities().isEmpty() ? Effects.NONE : Effects.of(step);
  }

  /** Tells, at almost no cost, whether the step just taken emitted anything. */
  public boolean hasEmitted() {
    return run.hasEmitted();
  }

  /** Returns the step just taken, with up to so many levels of the program around its redex. */
  public Step last(int levels) {
    int omitted = Math.max(0, run.depth() - levels);
    RedexPath path = run.path(omitted, derivation(run.depth()));
    return new Step(
        run.termBefore(omitted), run.termAfter(omitted), path.rules, path.positions, omitted);
  }

  /**
   * Counts the congruences, from the root down, that the last two steps have in common because the
   * run never left them.
   */
  public int levelsKept() {
    return run.levelsKept();
  }

  /** Returns the congruences around the step just taken, without so many of the outermost. */
  public List<Rule> congruences(int omitted) {
    return run.congruences(omitted);
  }

  /** Derives the step just taken, without so many of the outermost congruences. */
  public Derivation derivation(int omitted) {
    return rootDerivation != null ? rootDerivation.get() : run.derivation(omitted);
  }
}
