package mdt.core.search.property;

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
import mdt.core.eval.ComposedAlgebra;
import mdt.core.eval.Restart;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.Undecided;

/**
 * Compares the algebra's result with the result by the rules, as {@code mdt run} shows them. If the
 * rules are nondeterministic, any of their results will do.
 */
record AlgebraAgreement(
    ComposedAlgebra algebra,
    Printer printer,
    ReferenceInterpreter reference,
    boolean deterministic) {
  private static final String LOOPS = "no result, and seems to loop";

  Optional<String> fault(Term<?> program, Decider decider) {
    Set<String> expected =
        deterministic
            ? Set.of(reference.ending(program, decider))
            : reference.endings(program, decider);
    if (expected.isEmpty()) {
      throw new Undecided();
    }
    Optional<String> actual;
    try {
      List<Emission> emitted = new ArrayList<>();
      Optional<Supplier<Term<?>>> code =
          algebra.evaluator().compile(program, one -> keep(one, emitted));
      actual = byAlgebra(code.orElseThrow(Undecided::new)).map(end -> reference.show(emitted, end));
    } catch (Restart byRules) {
      throw new Undecided();
    } catch (Undecided | CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException | LinkageError | AssertionError crash) {
      return Optional.of("the algebra throws " + crash);
    }
    if (!deterministic && actual.isEmpty()) {
      // The rules may have a cycle of steps, which the algebra is free to follow.
      throw new Undecided();
    }
    if (actual.filter(expected::contains).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        "the rules give %s but the algebra gives %s"
            .formatted(String.join(" or ", expected), actual.orElse(LOOPS)));
  }

  /**
   * Collects an emission. The rules ended within their limit on steps, so an algebra that emits far
   * more than that is taken to loop.
   */
  private static void keep(Emission emission, List<Emission> emitted) {
    if (emitted.size() == ReferenceInterpreter.MAX_STEPS * ReferenceInterpreter.MAX_STEPS) {
      throw new LimitExceeded(LOOPS);
    }
    emitted.add(emission);
  }

  /** Shows how compiled code ends, unless it seems to loop. */
  private Optional<String> byAlgebra(Supplier<Term<?>> code) {
    Watchdog watchdog = new Watchdog();
    try {
      return Optional.of(printer.show(DeepStack.call(code)));
    } catch (Aborted uncaught) {
      return Optional.of(reference.uncaught(uncaught.emission()));
    } catch (Stuck stuck) {
      return Optional.of(ReferenceInterpreter.STUCK);
    } catch (CancellationException | LimitExceeded stopped) {
      if (stopped instanceof CancellationException && !watchdog.hasInterrupted()) {
        throw stopped;
      }
      return Optional.empty();
    } finally {
      watchdog.callOff();
    }
  }
}
