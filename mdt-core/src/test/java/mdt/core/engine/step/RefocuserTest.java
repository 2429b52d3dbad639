package mdt.core.engine.step;

import static mdt.core.engine.EngineFixtures.procedures;
import static mdt.core.engine.EngineFixtures.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.OverlappingRules;
import mdt.core.engine.RootStepping;
import mdt.core.file.Texts;
import org.junit.jupiter.api.Test;

/** Refocusing, with no JIT at all, must take the steps that deriving from the root does. */
class RefocuserTest {
  private static Selectors interpreted(Language language) {
    return new Selectors(procedures(language), selector -> Optional.empty(), 0);
  }

  private static Refocuser start(Language language, String text) {
    return new Refocuser(
        interpreted(language), language.programs().get(0), program(language, text), term -> false);
  }

  @Test
  void withOverlappingRulesInAnyOrder() {
    Random random = new Random(1);
    int steps = 0;
    for (int i = 0; i < 60; i++) {
      Language language = OverlappingRules.language(random);
      Selectors selectors = interpreted(language);
      for (int j = 0; j < 30; j++) {
        steps +=
            RootStepping.assertSameSteps(
                language, selectors, program(language, OverlappingRules.text(random, 4)));
      }
    }
    assertTrue(steps > 4_000, "only " + steps + " steps were compared");
  }

  @Test
  void aValueThatAlsoStepsIsNeverSkipped() {
    Language language =
        OverlappingRules.language(List.of(OverlappingRules.INSIDE, "--- Lazy\nvalue (box e)"));
    // The walk through the first operand is long enough to start the search for a short cut.
    Term<?> start =
        program(language, "box (".repeat(5_000) + "1" + ")".repeat(5_000) + " + box (1 + 1)");
    assertEquals(1, RootStepping.assertSameSteps(language, interpreted(language), start));
  }

  @Test
  void theNextRedexIsSoughtWhereTheLastOneWas() {
    Refocuser run =
        start(
            OverlappingRules.language(List.of(OverlappingRules.INSIDE)),
            "box (box ((1 + 2) + (3 + 4)))");
    assertEquals(2, run.steps(2));
    assertEquals(3, run.depth());
    assertEquals(2, run.levelsKept());
  }

  @Test
  void aHandlerTakesOverTheStepThatItGuardsAgainst() {
    Language language = Texts.compose(Texts.resource("effects"));
    Refocuser run = start(language, "1 + guard (2 + fail 3)");
    assertEquals(1, run.steps(1));
    assertFalse(run.hasEmitted());
    assertEquals(program(language, "1 + 3"), run.termAfter(0));
  }

  @Test
  void aBatchOfStepsEndsAtAnEmission() {
    Language language = Texts.compose(Texts.resource("effects"));
    Refocuser run = start(language, "say (1 + 2) + 4");
    assertEquals(2, run.steps(100));
    assertTrue(run.hasEmitted());
    assertEquals(1, run.steps(100));
    assertFalse(run.hasEmitted());
  }
}
