package mdt.core.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.eval.Aborted;
import mdt.api.eval.Emission;
import mdt.api.eval.Stuck;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Solver;
import mdt.core.derive.Stepper;
import mdt.core.eval.Evaluator;
import mdt.core.eval.Restart;
import mdt.core.parse.Parsed;
import mdt.core.print.Printer;
import mdt.core.run.result.ResultCheck;
import org.jspecify.annotations.Nullable;

/**
 * Runs one well-typed program, by the rules or by the algebra. Neither the language nor its algebra
 * is assumed to be sound, so the result is checked against the program's type.
 *
 * @param typed the outcome of typing the program
 * @param output is given what the program emits, except what aborts it
 */
record Execution(
    Language language,
    Programs programs,
    Solver solver,
    Parsed parsed,
    Outcome typed,
    Consumer<Emission> output) {
  private static final long STEPS_TO_EXPLAIN = 5_000_000;

  /** Returns the execution of a term that the program has become, and that keeps its type. */
  Execution continuedAs(Parsed term) {
    return new Execution(language, programs, solver, term, typed, output);
  }

  private Execution emitting(Consumer<Emission> listener) {
    return new Execution(language, programs, solver, parsed, typed, listener);
  }

  Outcome byRules(long maxSteps, @Nullable Consumer<Stepper> afterStep) {
    return checked(step(maxSteps, afterStep));
  }

  /**
   * Runs the program by the algebra. If a derived case gets stuck or gives an ill-typed result, the
   * rules run the program again from its start. So a gap in the derived cases costs time, and
   * cannot change a result.
   *
   * @param code the program, without the declarations that the evaluator has already run
   */
  Outcome byAlgebra(Evaluator evaluator, Term<?> code, long maxSteps) {
    try {
      Outcome run = evaluate(() -> evaluator.compile(code, output).map(Supplier::get), maxSteps);
      if (!evaluator.hasDerived() || run.isByRules()) {
        return checked(run);
      }
      if (keepsItsType(run)) {
        return run;
      }
    } catch (Restart byRules) {
      // The rules will give the result, or say what is wrong.
    }
    AtomicLong alreadyEmitted = new AtomicLong(evaluator.emitted());
    return emitting(
            one -> {
              if (alreadyEmitted.getAndDecrement() <= 0) {
                output.accept(one);
              }
            })
        .byRules(maxSteps, null);
  }

  /**
   * Runs declarations, of which the evaluator has run all but the last. If it cannot run the last,
   * or there is no evaluator, the rules run them all.
   */
  Outcome declare(@Nullable Evaluator evaluator, Term<?> last) {
    return evaluate(
        () ->
            evaluator != null && evaluator.declare(last)
                ? Optional.of(parsed.term())
                : Optional.empty(),
        Long.MAX_VALUE);
  }

  /** Runs an evaluation by the algebra, or steps by the rules if the algebra declines. */
  private Outcome evaluate(Supplier<Optional<Term<?>>> evaluation, long maxSteps) {
    Optional<Term<?>> value;
    try {
      value = evaluation.get();
    } catch (Aborted uncaught) {
      return aborted(typed, uncaught.emission());
    } catch (Stuck stuck) {
      return whyStuck();
    } catch (CancellationException | LimitExceeded | Restart stopped) {
      throw stopped;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      throw new FeatureFault("the evaluation algebra", thrown);
    }
    return value.isPresent() ? typed.valued(value.get()) : step(maxSteps, null);
  }

  private Outcome whyStuck() {
    Outcome byRules = replay();
    if (byRules.status() == Outcome.Status.STUCK) {
      return typed.failed(Outcome.Status.STUCK, byRules.problem().orElseThrow());
    }
    return typed.failed(
        Outcome.Status.STUCK,
        parsed.source(),
        byRules.value().isPresent()
            ? "stuck: the evaluation algebra is stuck where the rules are not, which is a fault in a feature"
            : "stuck: no rule applies; the rules engine shows where");
  }

  /** Runs the program again by the rules, without output, to explain what the algebra did. */
  private Outcome replay() {
    return typed.withinLimits(
        parsed.source(), () -> emitting(unheard -> {}).step(STEPS_TO_EXPLAIN, null));
  }

  private Outcome step(long maxSteps, @Nullable Consumer<Stepper> afterStep) {
    Stepper stepper = solver.stepper(programs, parsed.term());
    long steps = 0;
    while (true) {
      long taken = stepper.steps(afterStep == null && steps < maxSteps ? maxSteps - steps : 1);
      if (taken == 0) {
        return ended(typed.after(steps), stepper.program(), stepper.state());
      }
      if (steps == maxSteps) {
        String message = "step limit: still running after " + steps + " steps";
        return typed.after(steps).failed(Outcome.Status.LIMIT, parsed.source(), message);
      }
      steps += taken;
      if (afterStep != null) {
        afterStep.accept(stepper);
      }
      if (stepper.hasEmitted()) {
        List<Emission> emitted = stepper.effects().emitted();
        emitted.stream().filter(one -> !language.aborts(one.entity())).forEach(output);
        Optional<Emission> fatal = language.abortAmong(emitted);
        if (fatal.isPresent()) {
          return aborted(typed.after(steps), fatal.get());
        }
      }
    }
  }

  Outcome aborted(Outcome run, Emission cause) {
    String value = Printer.of(language).show(cause.value());
    return run.valued(cause.value())
        .failed(
            Outcome.Status.ABORTED,
            parsed.source(),
            "aborted: uncaught @" + cause.entity() + "(" + value + ")");
  }

  /** Judges a term at which a path of the reduction graph ends. */
  Outcome ending(Term<?> last, Map<Entity<?>, Term<?>> state) {
    Outcome run = ended(typed, last, state);
    return keepsItsType(run) ? run : unsound(run, "");
  }

  /** Tells whether a term that takes no step is the result, or is stuck. */
  private Outcome ended(Outcome run, Term<?> last, Map<Entity<?>, Term<?>> state) {
    StuckTerms stuck = new StuckTerms(language, programs.in(state), parsed, solver.session());
    return stuck.isFinished(last)
        ? run.valued(last)
        : run.failed(Outcome.Status.STUCK, stuck.explain(last));
  }

  private Outcome checked(Outcome run) {
    if (keepsItsType(run)) {
      return run;
    }
    Outcome byRules = run.isByRules() ? run : replay();
    return unsound(
        run,
        "\n  " + new FaultLocaliser(language, programs, solver).culprit(parsed.term(), byRules));
  }

  private boolean keepsItsType(Outcome run) {
    return run.status() != Outcome.Status.OK
        || new ResultCheck(language, programs, solver)
            .has(run.value().orElseThrow(), run.type().orElseThrow());
  }

  private Outcome unsound(Outcome run, String culprit) {
    Printer printer = Printer.of(language);
    String message =
        "unsound: the result %s does not have the program's type, %s%s"
            .formatted(
                printer.brief(run.value().orElseThrow()),
                printer.brief(typed.type().orElseThrow()),
                culprit);
    return (run.isByRules() ? typed.after(run.steps().getAsLong()) : typed)
        .failed(Outcome.Status.UNSOUND, parsed.source(), message);
  }
}
