package mdt.integration.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.standard.Metavariables;
import mdt.api.standard.Vocabulary;
import mdt.core.compose.Language;
import mdt.core.parse.Parser;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.integration.Cases;
import mdt.integration.Features;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramsTest {
  private static final Language STANDARD = Features.standard();
  private static final Language ALL = Language.compose(Features.ALL);

  private static Outcome run(Language language, String text, Engine engine) {
    return Interpreter.of(language).run(Source.of("p.mdt", text), engine, 1_000_000);
  }

  private static String shown(String text, Engine engine) {
    Outcome outcome = run(ALL, text, engine);
    return outcome
        .value()
        .map(Printer.of(ALL)::show)
        .orElseGet(() -> outcome.problem().orElseThrow().render());
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void conforms(Engine engine) throws IOException {
    Cases.verify(STANDARD, engine);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void runsTheExamples(Engine engine) throws IOException {
    Map<String, String> values =
        Map.of(
            "pairs",
            "42",
            "factorial",
            "15511210043330985984000000",
            "fibonacci",
            "610",
            "sort",
            "-9 :: 1 :: 1 :: 2 :: 3 :: 4 :: 5 :: nil");
    Path folder = Path.of(Files.exists(Path.of("examples")) ? "." : "..", "examples", "programs");
    for (Map.Entry<String, String> example : values.entrySet()) {
      assertEquals(
          example.getValue(),
          shown(Files.readString(folder.resolve(example.getKey() + ".mdt")), engine));
    }
    assertEquals(
        "(3, inl true)",
        shown(
            "case inr[Bool + Int] 3 of inl b => (0, inl[Bool + A] b) | inr n => (n, inl[Bool + A] (fst (n == 3, 1)))",
            engine));
  }

  @Test
  void everyProgramAndEveryStepPrintsAndParsesBack() throws IOException {
    Interpreter interpreter = Interpreter.of(STANDARD);
    Printer printer = Printer.of(STANDARD);
    Parser parser = Parser.of(STANDARD);
    for (JsonObject example : Cases.all()) {
      if (example.has("steps")) {
        interpreter.trace(
            Cases.source(example),
            1000,
            step ->
                assertEquals(
                    step.before(),
                    parser
                        .parse(Vocabulary.EXP, Source.of("printed", printer.print(step.before())))
                        .term()));
      }
    }
  }

  @Test
  void aTypeErrorNamesThePlaceTheRuleAndBothTypes() {
    String message = shown("1 +\n  (C : A)", Engine.ALGEBRA);
    assertTrue(
        message.startsWith("p.mdt:2:3: ")
            && message.contains("T-Add")
            && message.contains("expected Int, found A")
            && message.contains("^"),
        message);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aStuckProgramShowsTheSubterm(Engine engine) {
    String message = shown("2 * ((C : Int) + 1)", engine);
    assertTrue(
        message.lines().findFirst().orElseThrow().contains("(C : Int) + 1")
            && message.contains("E-Add"),
        message);
  }

  @Test
  void aKeywordIsReservedOnlyWhileItsFeatureIsLoaded() {
    assertEquals(
        Outcome.Status.OK, run(STANDARD, "let (if : Int) = 1 in if", Engine.RULES).status());
    assertEquals(
        Outcome.Status.SYNTAX_ERROR, run(ALL, "let (if : Int) = 1 in if", Engine.RULES).status());
  }

  @Test
  void aLoopingRuleIsNamed() {
    Atom typing = Vocabulary.hasType(Metavariables.G, Metavariables.e, Metavariables.T);
    Language language =
        Features.standard(
            Inline.feature(
                "loop",
                feature -> feature.rules(Rule.rule("T-Loop").given(typing).conclude(typing))));
    Outcome outcome = run(language, "1", Engine.RULES);
    assertEquals(Outcome.Status.LIMIT, outcome.status());
    assertTrue(outcome.problem().orElseThrow().message().contains("T-Loop"));
  }

  @Test
  void aMisspeltVariableGetsASuggestionOnlyIfOneIsNear() {
    assertTrue(
        shown("let (count : Int) = 1 in cuont", Engine.RULES)
            .startsWith("p.mdt:1:26: type error: 'cuont' is not bound; did you mean 'count'?\n"));
    assertTrue(
        shown("let (x : Int) = 1 in y", Engine.RULES)
            .startsWith("p.mdt:1:22: type error: 'y' is not bound\n"));
  }
}
