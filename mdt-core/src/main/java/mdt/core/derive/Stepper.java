package mdt.core.derive;

import java.util.ArrayList;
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
import mdt.api.syntax.Term;
import mdt.core.internal.job.Interruption;
import mdt.core.limit.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program by the step rules. Each step is the first that the rules derive from the
 * whole program, but the search for it resumes where the last one happened, so it costs the same at
 * any depth. Under a handler, it is the first step of the body, whichever rule of the handler takes
 * it. Use it on a {@link DeepStack}.
 */
public final class Stepper {
  // Showing that finished terms take no step costs about as much as this many futile descents.
  private static final int FUTILE_DESCENTS = 2_000;

  private final Solver solver;
  private final Programs programs;
  private final Machine machine;
  private final Machine recorder;
  private final Procedure finished;
  private final boolean resumes;
  private final RunState state;

  // The context: for each congruence around the focus, its registers. Those beyond are reused.
  private Site.Descent[] descents = new Site.Descent[16];
  private Term<?>[][] frames = new Term<?>[descents.length + 1][];
  private boolean[] outdatedFrames = new boolean[descents.length];
  private int[] changesOnEntry = new int[descents.length];
  private int depth;
  private int changedDepth;

  /**
   * So many of the outermost frames hold no state. Each gets it back when the run returns to it.
   */
  private int stateless;

  private Site site;
  private Term<?>[] frame;
  // A term whose part has stepped is mostly rewritten next, so it is not built until it is needed.
  // Meanwhile its register is outdated, and those of its arguments are right.
  private boolean outdated;
  private Term<?> replaced;
  private boolean replacedOutdated;

  private long futile;

  /** Derives the last step, if the run does not resume. */
  private @Nullable Supplier<Derivation> fromTheRoot;

  Stepper(Solver solver, Programs programs, Term<?> program) {
    this.solver = solver;
    this.programs = programs;
    this.machine = new Machine(solver.language, /* recording= */ false);
    this.recorder = new Machine(solver.language, /* recording= */ true);
    this.finished = solver.procedure(programs.finished());
    List<Term<?>> inputs = programs.step().inputs();
    this.state = new RunState(programs.step());
    this.resumes =
        solver.preference.wishes().isEmpty()
            && programs.step().base().outputs().equals(List.of(programs.next()))
            && Collections.frequency(inputs, programs.program()) == 1;
    this.site =
        new Site(
            solver.language,
            solver.procedure(programs.step()),
            inputs.indexOf(programs.program()),
            state,
            new ArrayList<>());
    this.frame = programs.step(program).inputs().toArray(new Term<?>[site.table.registers]);
    this.replaced = program;
  }

  /** Takes a step, unless no rule applies. */
  public boolean step() {
    Interruption.check();
    if (!resumes) {
      return stepFromTheRoot();
    }
    Site.Descent left = null;
    boolean changed = false;
    boolean stateChanged = false;
    while (true) {
      Site.Descent entered = null;
      if (left != null || futile < FUTILE_DESCENTS || !isFinished()) {
        for (CompiledRule rule : outdated ? site.table.reopen(frame) : site.table.open(frame)) {
          if (left != null && left.hasRuledOut(rule, changed, stateChanged)) {
            continue;
          }
          Site.Descent descent = site.descent(rule);
          int end = descent == null ? rule.ops.length : descent.at;
          int stop = machine.run(rule, 0, end, frame);
          if (stop < 0) {
            continue;
          }
          if (stop == rule.ops.length && rule.quiet) {
            state.stay();
            replace(frame[rule.outputs[0]]);
            return true;
          }
          if (stop < end || descent == null) {
            Answer first = machine.finish(rule, stop, frame);
            if (first != null) {
              return take(first.outputs);
            }
          } else if (descent.inner.table.rules(frame, descent.call.from()).length > 0) {
            entered = descent;
            break;
          }
        }
      }
      if (entered != null) {
        enter(entered);
        left = null;
      } else if (depth == 0) {
        return false;
      } else {
        changed = depth <= changedDepth;
        stateChanged = changesOnEntry[depth - 1] != state.changes;
        left = leave(changed);
      }
    }
  }

  /**
   * Takes the step with these outputs at the focus, unless a rule around it has a say in what it
   * emits.
   */
  private boolean take(Term<?>[] outputs) {
    Entity<?> blocked = state.blocked(site.layout, outputs);
    if (blocked != null) {
      return stepAround(blocked);
    }
    int changes = state.changes;
    state.take(site.layout, outputs);
    if (state.changes != changes) {
      forgetEarlierStates();
      state.load(site.layout, frame);
    }
    replace(outputs[0]);
    return true;
  }

  /** A deep recursion would otherwise keep a version of the store alive at each level. */
  private void forgetEarlierStates() {
    Arrays.fill(frame, site.table.firstFree, frame.length, null);
    for (; stateless < depth; stateless++) {
      RunState.unload(descents[stateless].outer.layout, frames[stateless]);
    }
  }

  /**
   * Derives the step anew from the nearest rule that guards against an entity or, if none applies
   * there, from the root.
   */
  private boolean stepAround(Entity<?> entity) {
    boolean guard = false;
    while (!guard) {
      guard = leave(depth <= changedDepth).shape.guarded().contains(entity);
    }
    Answer answer = ask();
    if (answer == null) {
      while (depth > 0) {
        leave(depth <= changedDepth);
      }
      answer = ask();
    }
    return answer != null && take(answer.outputs);
  }

  private @Nullable Answer ask() {
    frame[site.subject] = focus();
    outdated = false;
    return machine.call(site.procedure, frame);
  }

  private void replace(Term<?> result) {
    replaced = frame[site.subject];
    replacedOutdated = outdated;
    outdated = false;
    frame[site.subject] = result;
    changedDepth = depth;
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
    answer.ifPresent(
        taken -> {
          state.take(site.layout, taken.outputs().toArray(new Term<?>[0]));
          replace(programs.next(taken));
        });
    return answer.isPresent();
  }

  /** Spares a walk through a large value, which would end in no step. */
  private boolean isFinished() {
    return site.leavesAlone(finished.judgment)
        && machine.holds(
            finished, finished.table().rules(frame, site.subjectOnly), frame, site.subjectOnly);
  }

  private void enter(Site.Descent descent) {
    if (depth == descents.length) {
      grow();
    }
    Term<?>[] outer = frame;
    descents[depth] = descent;
    outdatedFrames[depth] = outdated;
    changesOnEntry[depth] = state.changes;
    if (descent.guards) {
      state.guard(descent.shape.guarded(), 1);
    }
    outdated = false;
    frames[depth++] = outer;
    site = descent.inner;
    frame = frames[depth];
    if (frame == null || frame.length < site.table.registers) {
      frame = new Term<?>[site.table.registers];
      frames[depth] = frame;
    }
    int[] from = descent.call.from();
    for (int i = 0; i < from.length; i++) {
      frame[i] = outer[from[i]];
    }
  }

  private void grow() {
    if (depth == Limits.CONTEXT_DEPTH) {

      throw new LimitExceeded(
          "recursion limit: the next step is more than "
              + Limits.CONTEXT_DEPTH
              + " rules deep, under "
              + machine.describe(descents[depth - 1].rule.rule));
    }
    descents = Arrays.copyOf(descents, Math.min(2 * depth, Limits.CONTEXT_DEPTH));
    outdatedFrames = Arrays.copyOf(outdatedFrames, descents.length);
    changesOnEntry = Arrays.copyOf(changesOnEntry, descents.length);
    frames = Arrays.copyOf(frames, descents.length + 1);
  }

  private Site.Descent leave(boolean changed) {
    Term<?> part = focus();
    Site.Descent descent = descents[--depth];
    if (changesOnEntry[depth] != state.changes) {
      RunState.unload(site.layout, frame);
      state.load(descent.outer.layout, frames[depth]);
      stateless = Math.min(stateless, depth);
    }
    if (descent.guards) {
      state.guard(descent.shape.guarded(), -1);
    }
    site = descent.outer;
    frame = frames[depth];
    if (!changed) {
      outdated = outdatedFrames[depth];
      futile++;
      return descent;
    }
    changedDepth = depth;
    outdated = descent.register >= 0;
    if (outdated) {
      frame[descent.register] = part;
    } else {
      frame[site.subject] = descent.plug(machine, frame, part);
    }
    return descent;
  }

  private Term<?> focus() {
    return outdated ? site.table.close(frame[site.subject], frame) : frame[site.subject];
  }

  /** Returns the program as it now is, in time proportional to the depth of the last step. */
  public Term<?> program() {
    return around(focus(), 0);
  }

  /** Tells whether the step just taken may have changed the program's outermost constructor. */
  public boolean isAtTheRoot() {
    return depth == 0;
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

  private Term<?> focusBefore() {
    return replacedOutdated ? site.table.close(replaced, frame) : replaced;
  }

  private Term<?> around(Term<?> focus, int outermost) {
    Term<?> term = focus;
    for (int i = depth - 1; i >= outermost; i--) {
      term = descents[i].plug(machine, frames[i], term);
    }
    return term;
  }

  /** Returns the step just taken, with up to so many levels of the program around its redex. */
  public Step last(int levels) {
    int omitted = Math.max(0, depth - levels);
    Route route = new Route();
    for (int i = omitted; i < depth; i++) {
      route.rules.add(descents[i].rule.rule);
      route.path.addAll(descents[i].shape.path());
    }
    route.along(solver.language, lastDerivation(), site.subject);
    return new Step(
        around(focusBefore(), omitted), around(focus(), omitted), route.rules, route.path, omitted);
  }

  /** Derives the step just taken, from where the search for it resumed. */
  private Derivation lastDerivation() {
    if (fromTheRoot != null) {
      return fromTheRoot.get();
    }
    Term<?>[] before = frame.clone();
    before[site.subject] = focusBefore();
    state.loadEarlier(site.layout, before);
    return Objects.requireNonNull(
        Objects.requireNonNull(recorder.call(site.procedure, before)).derivation);
  }
}
