package mdt.integration.programs;

import static mdt.api.standard.Vocabulary.step;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Programs;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.HotSolver;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.derive.Step;
import mdt.core.derive.Stepper;
import mdt.core.limit.DeepStack;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import mdt.integration.Cases;
import mdt.integration.Features;
import mdt.integration.SeededBugs;
import org.junit.jupiter.api.Test;

/** On the real features, refocusing must take the very steps that deriving from the root does. */
class StepperTest {

  private final IdentityHashMap<Language, Solver> hot = new IdentityHashMap<>();

  private int assertSameSteps(Language language, Term<?> start) {
    Programs programs = language.programs().get(0);
    Solver solver = Solver.of(language);
    Stepper stepper = solver.stepper(programs, start);
    Stepper compiled = hot.computeIfAbsent(language, HotSolver::of).stepper(programs, start);
    Term<?> program = start;
    for (int steps = 0; steps < 300; steps++) {
      List<Solution> fromTheRoot = solver.solve(programs.step(program));
      assertEquals(!fromTheRoot.isEmpty(), stepper.step(), program::toString);
      assertEquals(!fromTheRoot.isEmpty(), compiled.step(), program::toString);
      if (fromTheRoot.isEmpty()) {
        assertEquals(program, stepper.program());
        assertSameInBatches(hot.get(language).stepper(programs, start), steps, program);
        return steps;
      }
      Step step = stepper.last(Integer.MAX_VALUE);
      assertEquals(program, step.before());
      program = programs.next(fromTheRoot.get(0).atom());
      assertEquals(program, step.after());
      assertEquals(step, compiled.last(Integer.MAX_VALUE));
      assertEquals(fromTheRoot.get(0).derivation().rule(), step.rules().get(0));
    }
    return 300;
  }

  private static void assertSameInBatches(Stepper stepper, int steps, Term<?> end) {
    long taken = 0;
    for (int most = 1; taken < steps; most *= 3) {
      long batch = stepper.steps(most);
      assertTrue(batch > 0 && batch <= most);
      taken += batch;
    }
    assertEquals(steps, taken);
    assertEquals(0, stepper.steps(5));
    assertEquals(end, stepper.program());
  }

  @Test
  void inTheStandardLanguageAndItsFaultyVariants() throws IOException {
    List<Term<?>> programs = new ArrayList<>();
    Interpreter interpreter = Interpreter.of(Features.standard());
    for (JsonObject example : Cases.all()) {
      if (example.has("steps")) {
        programs.add(interpreter.type(Cases.source(example)).program().orElseThrow());
      }
    }
    List<Language> languages = new ArrayList<>(List.of(Features.standard()));
    SeededBugs.all().stream().skip(3).forEach(bug -> languages.add(bug.language()));
    for (Language language : languages) {
      assertTrue(
          DeepStack.call(
                  () ->
                      programs.stream()
                          .mapToInt(program -> assertSameSteps(language, program))
                          .sum())
              > 100);
    }
  }

  @Test
  void whereLongEnvironmentsAreJoinedLate() {
    String nest =
        IntStream.range(0, 40)
                .mapToObj(i -> "(x" + i % 30 + " : Int) = " + i)
                .collect(Collectors.joining("; ("))
            + ")".repeat(39);
    Language language = Features.standard();
    Term<?> program =
        Interpreter.of(language)
            .type(
                Source.of(
                    "nest", "let (" + nest + "); (y : Int) = x3 in (fun (z : Int) => x29 + y) 0"))
            .program()
            .orElseThrow();
    assertTrue(DeepStack.call(() -> assertSameSteps(language, program)) > 80);
  }
}
