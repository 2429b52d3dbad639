package mdt.core.eval;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static mdt.core.Arithmetic.INT;
import static mdt.core.Arithmetic.LIT;
import static mdt.core.Arithmetic.SUB;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import mdt.api.eval.Code;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor0;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two features that both have an algebra need not know each other's rules. */
final class WrittenCasesTest {
  private static final String ABSOLUTE = "where m < n   where k = n - m;--- E-SubAbs;m - n → k";
  private static final Constructor0<Exp> INFINITY = EXP.constructor("infinity");

  private final Language language =
      Arithmetic.with(
          feature -> {
            feature.syntax(INFINITY, atom("infinity"));
            feature.rules(
                rule("V-Infinity").conclude(value(INFINITY.of())),
                rule("T-Infinity").conclude(hasType(G, INFINITY.of(), INT.of())),
                rule("E-Infinity")
                    .conclude(step(rho, SUB.of(INFINITY.of(), LIT.of(n)), INFINITY.of())));
            feature.evaluation().code().on(INFINITY, scope -> Code.constant(INFINITY.of()));
          });

  private Outcome run(String program) {
    return Interpreter.of(language).run(Source.of("p", program), Engine.ALGEBRA, Long.MAX_VALUE);
  }

  @Test
  void theRulesRunAProgramThatGivesOneFeaturesValueToAnothersCase() {
    assertEquals(Optional.of(INFINITY.of()), run("infinity - 1").value());
    assertEquals(OptionalLong.empty(), run("2 - 1").steps());
    assertEquals(List.of(), new ForeignRules(language).overlaps());
  }

  /** The feature's name puts its rules before those of arith, or after them. */
  private static Language adding(String name, String rules) {
    return EvalFixtures.withArithmetic(
        "feature %s\nneeds arith\n\n%s\n".formatted(name, rules.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "a # " + ABSOLUTE + " # 1 - 3 # 2 # E-Sub",
        "z # " + ABSOLUTE + " # 1 - 3 # -2 # E-Sub",
        "a # --- E-Same;n → n # 5 # 5 # ``"
      })
  void aRuleThatAWrittenCaseDoesNotKnowIsObeyed(
      String name, String rules, String program, String value, String rivals) {
    Language extended = adding(name, rules);
    for (Engine engine : Engine.values()) {
      Outcome outcome = EvalFixtures.run(extended, program, engine, new ArrayList<>());
      assertEquals(Optional.of(value), outcome.value().map(Printer.of(extended)::show));
    }
    assertEquals(
        rivals,
        new ForeignRules(extended)
            .overlaps().stream()
                .map(overlap -> overlap.written().name())
                .collect(Collectors.joining()));
  }

  @Test
  void onlyAProgramThatMayUseSuchARuleIsLeftToTheRules() {
    Language extended = adding("a", ABSOLUTE);
    Evaluator evaluator = new ComposedAlgebra(extended, Solver.of(extended)).evaluator();
    assertTrue(evaluator.compile(EvalFixtures.parse(extended, "1"), unheard -> {}).isPresent());
    assertTrue(evaluator.compile(EvalFixtures.parse(extended, "1 - 3"), unheard -> {}).isEmpty());
    assertEquals(
        "its case does not know rule E-SubAbs; so the rules run all of a program that may use that rule",
        EvalFixtures.status(extended, "sub").reason());
  }
}
