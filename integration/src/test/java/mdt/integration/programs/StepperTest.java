package mdt.integration.programs;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.a_;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.b_;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Programs;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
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
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;

/** Resuming at the last redex must take the very steps that deriving from the root does. */
class StepperTest {
  private static final Constructor1<BigInteger, Exp> LIT = EXP.constructor("lit", Sort.INTEGER);
  private static final Constructor2<Exp, Exp, Exp> ADD = EXP.constructor("add", EXP, EXP);
  private static final Constructor2<Exp, Exp, Exp> MUL = EXP.constructor("mul", EXP, EXP);
  private static final Constructor1<Exp, Exp> BOX = EXP.constructor("box", EXP);
  private static final Constructor2<Exp, Exp, Exp> RACE = EXP.constructor("race", EXP, EXP);
  private static final Judgment2<Exp, Exp> OPERAND =
      Judgment.judgment("operand", Position.in(EXP), Position.out(EXP));

  /** Each would be skipped, or taken too late, by a run that stayed inside a congruence. */
  private static final List<Rule> RIVALS =
      List.of(
          rule("Peek").conclude(step(rho, BOX.of(ADD.of(LIT.of(n), b)), b)),
          rule("Deep").conclude(step(rho, BOX.of(ADD.of(MUL.of(LIT.of(n), a), b)), a)),
          rule("Open").given(value(v)).conclude(step(rho, BOX.of(v), v)),
          rule("Twins").conclude(step(rho, RACE.of(a, a), a)),
          rule("Either")
              .given(OPERAND.of(a, v), value(v))
              .conclude(step(rho, RACE.of(a, b), ADD.of(v, b))),
          rule("Guarded")
              .given(OPERAND.of(a, v), value(v), step(rho, b, b_))
              .conclude(step(rho, RACE.of(a, b), RACE.of(a, b_))),
          rule("Right").given(step(rho, b, b_)).conclude(step(rho, RACE.of(a, b), RACE.of(a, b_))),
          rule("Left").given(step(rho, a, a_)).conclude(step(rho, RACE.of(a, b), RACE.of(a_, b))),
          congruence("Inside", BOX, 0)[0]);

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
  void withOverlappingRulesInAnyOrder() {
    Random random = new Random(1);
    int steps = 0;
    for (int i = 0; i < 150; i++) {
      List<Rule> rules = new ArrayList<>(RIVALS);
      Collections.shuffle(rules, random);
      Language language = withRivals(rules.subList(random.nextInt(5), rules.size()));
      steps +=
          DeepStack.call(
              () ->
                  IntStream.range(0, 30)
                      .map(unused -> assertSameSteps(language, term(random, 4)))
                      .sum());
    }
    assertTrue(steps > 10_000, "only " + steps + " steps were compared");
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

  @Test
  void aValueThatAlsoStepsIsNeverSkipped() {
    Language language =
        withRivals(
            List.of(congruence("Inside", BOX, 0)[0], rule("Lazy").conclude(value(BOX.of(e)))));
    Term<Exp> one = LIT.of(Sort.INTEGER.literal(BigInteger.ONE));
    Term<Exp> deep = one;
    for (int i = 0; i < 5_000; i++) {
      deep = BOX.of(deep);
    }
    // The walk through the first operand is long enough to start the search for a shortcut.
    Term<Exp> program = ADD.of(deep, BOX.of(ADD.of(one, one)));
    assertEquals(1, DeepStack.call(() -> assertSameSteps(language, program)));
  }

  private static Language withRivals(List<Rule> rules) {
    return Language.compose(
        List.of(
            Features.STANDARD.get(0),
            Inline.feature(
                "rivals",
                feature -> {
                  feature.require("arith", LIT, ADD, MUL);
                  feature.syntax(BOX, atom("box(_)"));
                  feature.syntax(RACE, atom("race(_, _)"));
                  feature.judgment(OPERAND, "_ has _");
                  feature.rules(
                      rule("First").conclude(OPERAND.of(ADD.of(a, b), a)),
                      rule("Second").conclude(OPERAND.of(ADD.of(a, b), b)));
                  feature.rules(rules.toArray(new Rule[0]));
                })));
  }

  private static Term<Exp> term(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 -> LIT.of(Sort.INTEGER.literal(BigInteger.valueOf(random.nextInt(2))));
      case 1, 2 -> ADD.of(term(random, depth - 1), term(random, depth - 1));
      case 3 -> MUL.of(term(random, depth - 1), term(random, depth - 1));
      case 4 -> BOX.of(term(random, depth - 1));
      default -> RACE.of(term(random, depth - 1), term(random, depth - 1));
    };
  }
}
