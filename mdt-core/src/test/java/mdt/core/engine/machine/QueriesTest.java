package mdt.core.engine.machine;

import static mdt.core.engine.EngineFixtures.procedures;
import static mdt.core.engine.EngineFixtures.program;
import static mdt.core.engine.EngineFixtures.result;
import static mdt.core.engine.EngineFixtures.typing;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import mdt.api.rule.Atom;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.OverlappingRules;
import mdt.core.file.Texts;
import mdt.core.limit.DeepStack;
import mdt.core.term.scope.Substitution;
import org.junit.jupiter.api.Test;

class QueriesTest {
  private static final Language F = Texts.compose(Texts.resource("binders/f"));

  private static Queries quick(Language language) {
    return new Queries(Machine.forQueries(procedures(language)));
  }

  @Test
  void answersAreDistinctAndInTheOrderOfTheRules() {
    Language language = OverlappingRules.language(List.of());
    Atom has = language.rule("First").orElseThrow().conclusion();
    Function<String, List<List<Term<?>>>> operands =
        text ->
            quick(language)
                .outputs(
                    new Atom(has.relation(), List.of(program(language, text), has.argument(1))));
    assertEquals(
        List.of(List.of(program(language, "2")), List.of(program(language, "1"))),
        operands.apply("2 + 1"));
    assertEquals(List.of(List.of(program(language, "1"))), operands.apply("1 + 1"));
    assertEquals(List.of(), operands.apply("1"));
  }

  @Test
  void aFailureNamesThePremiseAndItsInstance() {
    FailedPremise failed =
        Iterables.getOnlyElement(
            quick(F).failures(typing(F, "if true then true else {true, true}")));
    assertEquals(F.rule("T-If").orElseThrow(), failed.rule());
    assertEquals(2, failed.index());
    assertEquals("Bool", result(F, failed.premise()));
  }

  /** As a tree, the sum has 2^60 leaves. */
  @Test
  void aSharedSubtermIsTypedOnce() {
    Language language = Texts.compose(Texts.INTS);
    Node<?> sum = (Node<?>) program(language, "1 + 1");
    for (int i = 0; i < 60; i++) {
      sum = sum.constructor().apply(sum, sum);
    }
    assertEquals(1, quick(language).outputs(language.programs().get(0).typing(sum)).size());
  }

  /** The recording machine runs the rules of look-up one link at a time, and delays no shift. */
  @Test
  void theIndexOfALongContextAgreesWithTheRules() {
    Random random = new Random(1);
    for (int i = 0; i < 30; i++) {
      StringBuilder text = new StringBuilder();
      for (int j = 0; j < 50; j++) {
        text.append(
                j == 0 || random.nextInt(3) == 0
                    ? "tfun A" + j + " => fun x" + j + " : A" + j
                    : "fun x" + j + " : A0 * Bool")
            .append(" => ");
      }
      Atom query = typing(F, text + "{x" + random.nextInt(50) + ", x" + random.nextInt(20) + "}");
      Atom byRules =
          DeepStack.call(
              () ->
                  new Queries(Machine.recording(procedures(F)))
                      .derive(query, (answer, derivation) -> answer)
                      .get(0));
      Term<?> byIndex =
          DeepStack.call(
              () -> Substitution.evaluate(F.scopes(), quick(F).outputs(query).get(0).get(0)));
      assertEquals(byRules.outputs(), List.of(byIndex));
    }
  }
}
