package mdt.core.elaborate.entity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mdt.api.define.Programs;
import mdt.api.syntax.Term;
import mdt.core.certify.Certifier;
import mdt.core.compose.Language;
import mdt.core.derive.Effect;
import mdt.core.derive.Effects;
import mdt.core.derive.Solver;
import mdt.core.derive.Stepper;
import mdt.core.file.Texts;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parser;
import mdt.core.print.Printer;
import mdt.core.prove.Prover;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.run.Workspace;
import mdt.core.search.Finding;
import mdt.core.search.TestReport;
import mdt.core.search.Tester;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;

/** Runs under entities. */
class EffectRunTest {
  private static final String EFFECTS = Texts.resource("effects");
  private static final Language LANGUAGE = Texts.compose(EFFECTS);

  /** Each would be skipped, or taken too late, by a run that stayed inside a congruence. */
  private static final List<String> RIVALS =
      List.of(
          "--- Awake\nrace(a, b) → 7 @cell(1, 0)",
          "--- Wait\nwait → 1 @cell(1, 1)",
          "a → a'\n--- Left\nrace(a, b) → race(a', b)",
          "b → b'\n--- Right\nrace(a, b) → race(a, b')",
          "value a    value b\n--- Done\nrace(a, b) → a + b",
          "a → a' @said()\n--- Quiet\nhush a → hush a' @said()",
          "a → a' @said(v)\n--- Hushed\nhush a → hush (a' + v) @said()",
          "value v\n--- Still\nhush v → v",
          "a → a' @cell(0, v)\n--- Apart\napart a → apart a' @cell(v1, v1)",
          "a → b    b → c\n--- Twice\napart a → c");

  private static String term(Random random, int depth) {
    if (depth == 0) {
      return List.of("0", "1", "1", "peek", "wait").get(random.nextInt(5));
    }
    String form =
        List.of(
                "%s + %s",
                "%s + %s",
                "race(%s, %s)",
                "race(%s, %s)",
                "poke %s",
                "say %s",
                "fail %s",
                "guard %s",
                "hush %s",
                "apart %s",
                "open (box %s)")
            .get(random.nextInt(11));
    return "(" + form.formatted(term(random, depth - 1), term(random, random.nextInt(depth))) + ")";
  }

  /**
   * Returns how many steps were compared. A guarded rule may take another of the part's steps than
   * the first.
   */
  private static int assertSameSteps(Language language, Term<?> start, boolean guarded) {
    Programs programs = language.programs().get(0);
    Solver solver = Solver.of(language);
    Stepper stepper = solver.stepper(programs, start);
    for (int steps = 0; steps < 30; steps++) {
      Term<?> before = stepper.program();
      List<List<Object>> allowed =
          solver.solve(programs.in(stepper.state()).step(before)).stream()
              .map(one -> List.<Object>of(programs.next(one.atom()), Effects.of(one.atom())))
              .toList();
      assertEquals(!allowed.isEmpty(), stepper.step(), before::toString);
      if (allowed.isEmpty()) {
        return steps;
      }
      int taken = allowed.indexOf(List.of(stepper.program(), stepper.effects()));
      assertTrue(guarded ? taken >= 0 : taken == 0, before::toString);
      assertEquals(before, stepper.last(Integer.MAX_VALUE).before());
    }
    return 30;
  }

  @Test
  void resumingTakesTheStepsThatDerivingFromTheRootDoes() {
    Random random = new Random(13);
    int steps = 0;
    for (int i = 0; i < 25; i++) {
      List<String> rules = new ArrayList<>(RIVALS);
      Collections.shuffle(rules, random);
      Language language =
          Texts.compose(
              EFFECTS,
              "feature rivals\nneeds ints, effects\nsyntax\n  e ::= race(a, b)\n  | wait\n  | hush a @prefix\n  | apart a @prefix\n\n"
                  + String.join("\n\n", rules.subList(random.nextInt(3), rules.size())));
      Parser parser = Parser.of(language);
      steps +=
          DeepStack.call(
              () ->
                  IntStream.range(0, 60)
                      .mapToObj(unused -> term(random, 4))
                      .mapToInt(
                          text ->
                              assertSameSteps(
                                  language,
                                  parser
                                      .parse(
                                          language.programs().get(0).program().sort(),
                                          Source.of("p", text))
                                      .term(),
                                  text.contains("guard") || text.contains("hush")))
                      .sum());
    }
    assertTrue(steps > 5_000, "only " + steps + " steps were compared");
  }

  @Test
  void aRunStaysInsideHandlersAndUnderAStore() {
    List<Integer> omitted = new ArrayList<>();
    Interpreter.of(LANGUAGE)
        .trace(
            Source.of("p", "guard (1 + guard (2 + open (box (say (poke 3)))))"),
            4,
            0,
            step -> omitted.add(step.omitted()));
    assertEquals(List.of(7, 6, 5, 4), omitted);
  }

  @Test
  void keysAreGivenOutInOrderAndReadBack() {
    List<String> changes = new ArrayList<>();
    Printer printer = Printer.of(LANGUAGE);
    Outcome outcome =
        Interpreter.of(LANGUAGE)
            .traceEffects(
                Source.of("p", "box " + "(box ".repeat(19) + "7" + ")".repeat(19)),
                100,
                0,
                (step, effects) ->
                    Effect.of(effects, printer).forEach(effect -> changes.add(effect.toString())));
    assertEquals(
        IntStream.range(0, 20)
            .mapToObj(i -> "store(" + i + ") = " + (i == 0 ? "7" : "at " + (i - 1)))
            .toList(),
        changes);
    Term<?> last = outcome.value().orElseThrow();
    assertEquals(
        last, Parser.of(LANGUAGE).parse(last.sort(), Source.of("p", printer.print(last))).term());
  }

  @Test
  void whatIsEmittedBeforeAnAbortIsHeard() {
    List<String> heard = new ArrayList<>();
    Printer printer = Printer.of(LANGUAGE);
    Outcome outcome =
        Interpreter.of(LANGUAGE)
            .emitting(one -> heard.add(printer.show(one.value())))
            .run(
                Source.of("p", "say 1 + guard (fail (say 2)) + fail 3 + say 4"), Engine.RULES, 100);
    assertEquals(List.of("1", "2"), heard);
    assertEquals(Outcome.Status.ABORTED, outcome.status());
    assertEquals("3", printer.show(outcome.value().orElseThrow()));
  }

  @Test
  void aResultThatLostItsTypeIsBlamedOnItsStep() {
    Language wrong =
        Texts.compose(EFFECTS.replace("Γ ▷ e : Int\n--- T-Poke", "Γ ▷ e : T\n--- T-Poke"));
    String message = Texts.run(wrong, "guard (fail (poke (box 1) + fail (poke 2)))");
    assertTrue(
        message.startsWith("unsound: the result at 0 does not have the program's type, Int")
            && message.contains("rule E-Poke of effects"),
        message);
  }

  @Test
  void theProofCarriesTheInvariantsOverARun() {
    Interpreter interpreter = Interpreter.of(LANGUAGE);
    Source source =
        Source.of("p", "poke (open (open (box (box 1)))) + guard (say peek + fail peek)");
    Certifier.Follower run =
        Certifier.of(LANGUAGE, Prover.prove(LANGUAGE))
            .along(interpreter.type(source).program().flatMap(interpreter::typing).orElseThrow());
    interpreter.traceEffects(
        source,
        100,
        Integer.MAX_VALUE,
        (step, effects) -> run.advance(interpreter.derivation(step, effects)));
    assertEquals(
        "{} ▷ 1 : Int @locations({0 ↦ Int, 1 ↦ Box Int})",
        Printer.of(LANGUAGE).print(run.typing().conclusion()));
  }

  @Test
  void aWorkspaceKeepsTheStateOfEntriesThatEnd() {
    Workspace workspace = Workspace.of(LANGUAGE);
    List<String> results = new ArrayList<>();
    for (String entry :
        List.of("poke 1", "poke 2 + fail 0", "poke 3 + box 1", "1 + 1", "poke 4", "peek")) {
      Outcome outcome = workspace.enter(workspace.parse(Source.of("p", entry)));
      results.add(
          outcome.status() == Outcome.Status.OK
              ? Printer.of(LANGUAGE).show(outcome.value().orElseThrow())
              : outcome.status().name());
    }
    assertEquals(List.of("0", "ABORTED", "TYPE_ERROR", "2", "1", "4"), results);
  }

  @Test
  void theSearchFindsAChoiceThatOnlyALaterStateOffers() {
    TestReport report =
        Tester.of(
                Texts.compose(
                    """
        feature lamp
        needs ints
        threaded lit : Truth @initially false
        letters Truth t
        syntax
          e ::= flip

        --- T-Flip
        Γ ▷ flip : Int

        --- E-Flip
        flip → 0 @lit(t, true)

        --- E-Other
        flip → 1 @lit(true, true)
        """))
            .test(1, 100);
    Finding finding = report.findings().stream().filter(Finding::failed).findFirst().orElseThrow();
    assertEquals("steps are deterministic", finding.name());
    assertTrue(
        finding
            .counterexample()
            .orElseThrow()
            .fault()
            .matches("step 2 takes .* both to .*E-Flip and to .*E-Other"),
        finding::toString);
  }
}
