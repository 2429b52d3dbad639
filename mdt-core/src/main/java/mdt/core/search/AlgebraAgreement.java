package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import mdt.api.eval.Aborted;
import mdt.api.eval.Emission;
import mdt.api.eval.Stuck;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Term;
import mdt.core.eval.Restart;
import mdt.core.limit.DeepStack;

/**
 * Compares the evaluation algebra's result with the rules' or, if they leave a choice, with each.
 */
record AlgebraAgreement(Space space, Runs runs, boolean deterministic) {
  private static final String LOOPS = "no result, and seems to loop";

  Optional<String> fault(Term<?> program, Decider decider) {
    Set<String> expected =
        deterministic ? Set.of(runs.ending(program, decider)) : runs.endings(program, decider);
    if (expected.isEmpty()) {
      throw new Undecided();
    }
    String actual;
    try {
      List<Emission> emitted = new ArrayList<>();
      String ending =
          byAlgebra(
              space
                  .algebra
                  .evaluator()
                  .compile(program, one -> keep(one, emitted))
                  .orElseThrow(Undecided::new));
      actual = ending.equals(LOOPS) ? LOOPS : runs.show(emitted, ending);
    } catch (Restart byRules) {
      throw new Undecided();
    } catch (Undecided | CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException | LinkageError | AssertionError crash) {
      return Optional.of("the algebra throws " + crash);
    }
    if (!deterministic && actual.equals(LOOPS)) {
      // It may have chosen to go round a cycle of steps.
      throw new Undecided();
    }
    return expected.contains(actual)
        ? Optional.empty()
        : Optional.of(
            "the rules give " + String.join(" or ", expected) + " but the algebra gives " + actual);
  }

  /**
   * The rules have ended within so many steps, so an algebra that goes on emitting does not agree.
   */
  private static void keep(Emission emission, List<Emission> emitted) {
    if (emitted.size() == Runs.MAX_STEPS * Runs.MAX_STEPS) {
      throw new LimitExceeded(LOOPS);
    }
    emitted.add(emission);
  }

  private String byAlgebra(Supplier<Term<?>> code) {
    Watchdog watchdog = new Watchdog();
    try {
      return space.printer.show(DeepStack.call(code));
    } catch (Aborted uncaught) {
      return runs.uncaught(uncaught.emission());
    } catch (Stuck stuck) {
      return Runs.STUCK;
    } catch (CancellationException | LimitExceeded stopped) {
      if (stopped instanceof CancellationException && !watchdog.hasInterrupted()) {
        throw stopped;
      }
      return LOOPS;
    } finally {
      watchdog.callOff();
    }
  }
}
