package mdt.core.engine;

import static mdt.core.engine.EngineFixtures.procedures;
import static mdt.core.engine.EngineFixtures.program;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import mdt.api.define.Programs;
import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.machine.Queries;
import mdt.core.engine.shape.RedexPath;
import mdt.core.engine.step.Refocuser;
import mdt.core.engine.step.Selectors;
import mdt.core.limit.DeepStack;

/** The reference for the stepper: it derives each step from the whole program. */
public final class RootStepping {
  private RootStepping() {}

  /**
   * Checks that a run takes the first step that the rules derive, each time, and returns the number
   * of steps.
   */
  public static int assertSameSteps(Language language, Selectors selectors, Term<?> start) {
    return DeepStack.call(
        () -> {
          Programs programs = language.programs().get(0);
          Queries reference = new Queries(Machine.recording(procedures(language)));
          Refocuser run =
              new Refocuser(
                  selectors,
                  programs,
                  start,
                  term -> !reference.outputs(programs.finished(term)).isEmpty());
          Term<?> program = start;
          for (int steps = 0; ; steps++) {
            List<Derivation> fromTheRoot =
                reference.derive(programs.step(program), (answer, derivation) -> derivation);
            assertEquals(fromTheRoot.isEmpty() ? 0 : 1, run.steps(1), program::toString);
            if (fromTheRoot.isEmpty()) {
              assertEquals(program, run.termAfter(0));
              return steps;
            }
            assertEquals(program, run.termBefore(0));
            program = programs.next(fromTheRoot.get(0).conclusion());
            assertEquals(program, run.termAfter(0));
            int subject = programs.step().inputs().indexOf(programs.program());
            assertEquals(
                new RedexPath().along(language, fromTheRoot.get(0), subject).rules,
                run.path(0, run.derivation(run.depth())).rules);
          }
        });
  }
}
