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
import mdt.core.limit.DeepStack;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program by the step rules. Each step is the first that the rules derive from the
 * whole program, but the search for it resumes where the last one happened, so it costs the same at
 * any depth. Under a handler, it is the first step of the body, whichever rule of the handler takes
 * it. Use it on a {@link DeepStack}.
 */
public final class Refocuser {

  private final Language language;
  private final Predicate<Atom> derivable;
  private final Programs programs;
  private final Machine machine;
  private final Machine recorder;

  private final EntityState state;

  private ContextFrame focus;
  private int levelsKept;

  /** Whether the term in focus is known to take no step. */
  private boolean settled;

  // The focus as it was before the last step.
  private Term<?> replaced;
  private boolean replacedOutdated;

  /**
   * Starts a run. The predicate decides whether a program is finished, given the atom that says so.
   */
  public Refocuser(
      Selectors selectors, Programs programs, Term<?> program, Predicate<Atom> derivable) {
    Procedures procedures = selectors.procedures;
    this.language = procedures.language;
    this.derivable = derivable;
    this.programs = programs;
    this.machine = Machine.forStepping(procedures);
    this.recorder = Machine.recording(procedures);
    this.state = new EntityState(programs.step());
    RuleSelector site =
        selectors.get(
            new Selectors.Key(
                procedures.get(programs.step().relation()),
                programs.step().inputs().indexOf(programs.program()),
                state.entities(),
                procedures.get(programs.finished().relation())));
    this.focus =
        new ContextFrame(
            null, site, programs.step(program).inputs().toArray(new Term<?>[site.table.registers]));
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
   * Takes up to so many steps, at less cost than one by one, and returns their number. It may stop
   * sooner, and always does after a step that emits. None means that no rule applies, or that a
   * finished program steps to itself, as a value does by big-step rules.
   */
  public long steps(long most) {

    ContextFrame level = focus;
    boolean fitsNoRule = settled;
    settled = false;
    for (long taken = 0; ; Interruption.check()) {
      levelsKept = level.depth;
      // Most results are values, for which no rule is even tried.
      Move move = fitsNoRule || !level.site.table.hasRules(level.frame) ? null : firstMove(level);
      while (!(move instanceof Contraction rule)) {
        if (move instanceof Decomposition descent) {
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
  private boolean isIdle(ContextFrame level, Contraction rule) {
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
    return derivable.test(programs.in(state.threaded()).finished(program));
  }

  private ContextFrame leaveSpent(ContextFrame level) {
    if (!level.changed) {
      level.site.noteFutileDescent();
    }
    levelsKept = Math.min(levelsKept, level.depth - 1);
    return level.leave(machine, state);
  }

  private @Nullable Move firstMove(ContextFrame level) {
    return level.site.choose(machine, level.frame, level.outdated, level.site.noneRuledOut);
  }

  private void requireRoom(ContextFrame level, Decomposition descent) {
    if (level.depth == Limits.CONTEXT_DEPTH) {
      Rule rule = descent.rule.rule;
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
   * Takes the step with these outputs at the focus, unless a rule around it has a say in what it
   * emits.
   */
  private boolean take(Term<?>[] outputs) {
    for (int i = 1; i < outputs.length; i++) {
      outputs[i] = machine.operations.flatten(outputs[i]);
    }
    EntityState.Layout layout = focus.site.layout;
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

  /**
   * Takes a step of the whole program that was derived elsewhere. A run uses either this or {@link
   * #steps}.
   */
  public void takeAtRoot(Atom step) {
    state.take(focus.site.layout, step.outputs().toArray(new Term<?>[0]));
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
        replacedOutdated ? focus.site.table.close(replaced, focus.frame) : replaced, omitted);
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

  /** Returns the step just taken, with up to so many levels of the program around its redex. */
  public RedexPath path(int omitted, Derivation atFocus) {
    RedexPath route = new RedexPath();
    for (Decomposition descent : focus.descents(omitted)) {
      route.rules.add(descent.rule.rule);
      route.path.addAll(descent.shape.path());
    }
    return route.along(language, atFocus, focus.site.subject);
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

    ContextFrame level = focus;
    while (level.outer != null && level.depth > omitted) {
      level = level.outer;
    }
    RuleSelector site = level.site;
    Term<?>[] before = level.frame.clone();
    for (int i = 0; i < site.procedure.inputs; i++) {
      before[i] =
          i == site.subject || before[i] == null
              ? before[i]
              : machine.operations.flatten(before[i]);
    }
    before[site.subject] = termBefore(omitted);
    state.loadEarlier(site.layout, before);
    Answer first = Objects.requireNonNull(recorder.call(site.procedure, before));
    // Under a handler the step need not be the first that is derived.
    Answer taken = first;
    Term<?> after = first.next == null ? first.outputs[0] : termAfter(omitted);
    while (taken != null
        && !(taken.outputs[0].equals(after)
            && (first.next == null || state.isAsGiven(site.layout, taken.outputs)))) {
      taken = taken.next;
    }
    return Objects.requireNonNull(Objects.requireNonNullElse(taken, first).derivation);
  }
}
