package mdt.core.engine.step;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.machine.Answer;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.machine.Operations;
import mdt.core.engine.machine.Procedures;
import mdt.core.engine.shape.RedexPath;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program, by refocusing. The run keeps its evaluation context as a stack of {@link
 * ContextFrame}s. After a step it looks for the next redex at the same place, and leaves a frame
 * only when the term there takes no more steps. So a step costs the same at any depth.
 *
 * <p>The steps are those that the rules would derive first from the root: see {@link
 * Decomposition#of}. Use it on a deep stack.
 */
public final class Refocuser {

  private final Language language;
  private final Predicate<Term<?>> isFinished;
  private final Programs programs;
  private final Machine machine;
  private final Machine recorder;

  private final EntityState state;

  private ContextFrame focus;
  private int levelsKept;

  /** Whether the term in focus is known to take no step. */
  private boolean isNormal;

  // The term in focus before the last step, and whether its register was stale.
  private Term<?> replaced;
  private boolean replacedWasStale;

  /**
   * Starts a run. The predicate tells whether a whole program is finished, in the run's present
   * state.
   */
  public Refocuser(
      Selectors selectors, Programs programs, Term<?> program, Predicate<Term<?>> isFinished) {
    Procedures procedures = selectors.procedures;
    this.language = procedures.language;
    this.isFinished = isFinished;
    this.programs = programs;
    this.machine = Machine.forStepping(procedures);
    this.recorder = Machine.recording(procedures);
    this.state = new EntityState(programs.step());
    RuleSelector selector =
        selectors.get(
            new Selectors.Key(
                procedures.get(programs.step().relation()),
                programs.step().inputs().indexOf(programs.program()),
                state.entities(),
                procedures.get(programs.finished().relation())));
    this.focus =
        new ContextFrame(
            null,
            selector,
            programs.step(program).inputs().toArray(new Term<?>[selector.table.registerCount]));
    this.replaced = program;
  }

  /**
   * Tells whether {@link #steps} can run these programs: the step judgment must take the program
   * once, and give just the next program.
   */
  public static boolean canRun(Programs programs) {
    return programs.step().base().outputs().equals(List.of(programs.next()))
        && Collections.frequency(programs.step().inputs(), programs.program()) == 1;
  }

  /**
   * Takes up to so many steps, and returns their number. It stops after a step that has an effect.
   * Zero means that no rule applies, or that a finished program steps to itself.
   */
  public long steps(long most) {

    ContextFrame frame = focus;
    boolean fitsNoRule = isNormal;
    isNormal = false;
    for (long taken = 0; ; Interruption.check()) {
      levelsKept = frame.depth;
      // Most results are values, for which no rule is even tried.
      Move move =
          fitsNoRule || !frame.selector.table.hasRules(frame.registers) ? null : firstMove(frame);
      while (!(move instanceof Contraction rule)) {
        if (move instanceof Decomposition decomposition) {
          checkDepth(frame, decomposition);
          frame = frame.enter(decomposition, state);
          move = firstMove(frame);
        } else if (frame.outer == null) {
          focus = frame;
          isNormal = true;
          return taken;
        } else {
          boolean[] ruledOut = frame.ruledOut(state);
          frame = leaveNormalForm(frame);
          move = frame.selector.choose(machine, frame.registers, frame.stale, ruledOut);
        }
      }
      if (rule.mayBeIdle && isIdle(frame, rule)) {
        focus = frame;
        return taken;
      }
      if (!rule.isPure) {
        focus = frame;
        return take(Operations.gather(frame.registers, rule.outputs)) ? taken + 1 : taken;
      }
      state.takePureStep();
      if (++taken == most) {
        focus = frame;
        isNormal = rule.givesNormalForm;
        replace(frame.registers[rule.result]);
        return taken;
      }
      fitsNoRule = rule.givesNormalForm;
      frame.replace(frame.registers[rule.result], machine);
    }
  }

  /** Tells whether the step that a rule has found would leave a finished program just as it is. */
  private boolean isIdle(ContextFrame frame, Contraction rule) {
    if (!(frame.registers[rule.result] instanceof Node<?> result
        && result.constructor().built(frame.registers[frame.selector.subject]))) {
      return false;
    }
    Term<?>[] outputs = Operations.gather(frame.registers, rule.outputs);
    Arrays.setAll(outputs, i -> machine.operations.flatten(outputs[i]));
    Term<?> term = machine.operations.flatten(frame.term());
    return outputs[0].equals(term)
        && state.wouldBePure(frame.selector.layout, outputs)
        && isFinished.test(machine.operations.flatten(frame.around(term, 0, machine)));
  }

  private ContextFrame leaveNormalForm(ContextFrame frame) {
    if (!frame.changed) {
      frame.selector.noteFutileDescent();
    }
    levelsKept = Math.min(levelsKept, frame.depth - 1);
    return frame.leave(machine, state);
  }

  private @Nullable Move firstMove(ContextFrame frame) {
    return frame.selector.choose(
        machine, frame.registers, frame.stale, frame.selector.noneRuledOut);
  }

  private void checkDepth(ContextFrame frame, Decomposition decomposition) {
    if (frame.depth == Limits.CONTEXT_DEPTH) {
      Rule rule = decomposition.rule.source;
      throw new LimitExceeded(
          "recursion limit: the next step is more than "
              + Limits.CONTEXT_DEPTH
              + " rules deep, under rule "
              + rule
              + " of "
              + language.owner(rule));
    }
  }

  /**
   * Takes the step with these outputs at the focus, unless it emits something that a congruence
   * around it guards against.
   */
  private boolean take(Term<?>[] outputs) {
    for (int i = 1; i < outputs.length; i++) {
      outputs[i] = machine.operations.flatten(outputs[i]);
    }
    EntityState.Layout layout = focus.selector.layout;
    Entity<?> blocked = state.blocked(layout, outputs);
    if (blocked != null) {
      return stepAround(blocked);
    }
    int changes = state.changes;
    state.take(layout, outputs);
    if (state.changes != changes) {
      focus.forgetEarlierStates();
      state.load(layout, focus.registers);
    }
    replace(outputs[0]);
    return true;
  }

  /**
   * Goes out to the nearest frame that guards against an entity, such as a handler, and derives the
   * step again there. If no rule applies there, it tries the root.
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
    focus.registers[focus.selector.subject] = focus.term();
    focus.stale = false;
    return machine.call(focus.selector.procedure, focus.registers);
  }

  private void replace(Term<?> result) {
    replaced = focus.registers[focus.selector.subject];
    replacedWasStale = focus.stale;
    focus.replace(result, machine);
  }

  /**
   * Takes a step of the whole program that was derived elsewhere. A run uses either this or {@link
   * #steps}.
   */
  public void takeAtRoot(Atom step) {
    state.take(focus.selector.layout, step.outputs().toArray(new Term<?>[0]));
    replace(programs.next(step));
  }

  /** Counts the frames around the focus. The last step happened there. */
  public int depth() {
    return focus.depth;
  }

  /** Returns the program as it now is, without so many of the outermost frames. */
  public Term<?> termAfter(int omitted) {
    return around(focus.term(), omitted);
  }

  /** Returns the same part of the program as it was before the last step. */
  public Term<?> termBefore(int omitted) {
    return around(
        replacedWasStale ? focus.selector.table.close(replaced, focus.registers) : replaced,
        omitted);
  }

  /** Returns an atom of the step judgment that says what the last step did to each entity. */
  public Atom effects() {
    return state.lastStep();
  }

  /** Tells, at almost no cost, whether the step just taken emitted anything. */
  public boolean hasEmitted() {
    return state.hasEmitted();
  }

  private Term<?> around(Term<?> term, int outermost) {
    return machine.operations.flatten(focus.around(term, outermost, machine));
  }

  /**
   * Returns the path to the last redex, without so many of the outermost frames. The derivation is
   * the last step's, from the focus down.
   */
  public RedexPath path(int omitted, Derivation atFocus) {
    RedexPath path = new RedexPath();
    for (Decomposition decomposition : focus.decompositions(omitted)) {
      path.rules.add(decomposition.rule.source);
      path.positions.addAll(decomposition.shape.path());
    }
    return path.along(language, atFocus, focus.selector.subject);
  }

  /** Counts the outermost frames that the run did not leave between the last two steps. */
  public int levelsKept() {
    return levelsKept;
  }

  /** Returns the congruences around the last step, without so many of the outermost. */
  public List<Rule> congruences(int omitted) {
    return focus.decompositions(omitted).stream()
        .map(decomposition -> decomposition.rule.source)
        .toList();
  }

  /** Derives the last step, without so many of the outermost congruences. */
  public Derivation derivation(int omitted) {

    ContextFrame frame = focus;
    while (frame.outer != null && frame.depth > omitted) {
      frame = frame.outer;
    }
    RuleSelector selector = frame.selector;
    Term<?>[] before = frame.registers.clone();
    for (int i = 0; i < selector.procedure.inputs; i++) {
      before[i] =
          i == selector.subject || before[i] == null
              ? before[i]
              : machine.operations.flatten(before[i]);
    }
    before[selector.subject] = termBefore(omitted);
    state.loadEarlier(selector.layout, before);
    Answer first = Objects.requireNonNull(recorder.call(selector.procedure, before));
    // Under a handler the step need not be the first that is derived.
    Answer taken = first;
    Term<?> after = first.next == null ? first.outputs[0] : termAfter(omitted);
    while (taken != null
        && !(taken.outputs[0].equals(after)
            && (first.next == null || state.lastStepHad(selector.layout, taken.outputs)))) {
      taken = taken.next;
    }
    return Objects.requireNonNull(Objects.requireNonNullElse(taken, first).derivation);
  }
}
