package mdt.core.engine.machine;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.engine.EngineFixtures;
import mdt.core.file.Texts;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Typing when a form has two rules. Trying every combination would take 2^40 steps here. */
class DelayedChoiceTest {
  private static final String F = Texts.resource("binders/f");
  private static final String EITHER =
      """
      feature either
      needs f
      syntax
        e ::= any
            | fn x => e  @bind x in e

      --- T-AnyPair
      Γ ⊢ any : Bool * Bool

      --- T-AnyBool
      Γ ⊢ any : Bool

      Γ, x : Bool * Bool ⊢ e : T
      --- T-FnPair
      Γ ⊢ fn x => e : Bool * Bool -> T

      Γ, x : Bool ⊢ e : T
      --- T-FnBool
      Γ ⊢ fn x => e : Bool -> T
      """;
  private static final Language LANGUAGE = Texts.compose(F, EITHER);
  private static final String LETS = forty("let x# = any in ");

  private static String forty(String piece) {
    return IntStream.range(0, 40).mapToObj(i -> piece.replace("#", "" + i)).collect(joining());
  }

  private static Outcome type(Language language, String program) {
    return Interpreter.of(language).type(Source.of("p", program));
  }

  private static String typeOf(String program) {
    return Printer.of(LANGUAGE).print(type(LANGUAGE, program).type().orElseThrow());
  }

  @Test
  void aChoiceThatDoesNotMatterIsNotTried() {
    assertEquals("Bool", typeOf(LETS + "if x0 then x0 else x0"));
    assertEquals("Bool", typeOf(LETS + forty("if x# then true else ") + "true"));
    assertEquals(
        "forall A. ".repeat(40) + "Bool",
        typeOf(forty("let x# = any in tfun A => ") + "if x0 then x0 else x0"));
  }

  @Test
  void anErrorBelowManyChoicesIsExplained() {
    Outcome outcome = type(LANGUAGE, LETS + "true.1");
    assertEquals(Outcome.Status.TYPE_ERROR, outcome.status());
    assertTrue(outcome.problem().orElseThrow().message().contains("T-Proj1"));
  }

  @Test
  void theDerivationHasNoPlaceholder() {
    Term<?> program = type(LANGUAGE, LETS + "if x0 then x0 else x0").program().orElseThrow();
    DerivationChecker.check(LANGUAGE, Interpreter.of(LANGUAGE).typing(program).orElseThrow());
  }

  @Test
  void ofTooManyTypesTheFirstIsGiven() {
    assertEquals("Bool * Bool -> ".repeat(40) + "Bool", typeOf(forty("fn x# => ") + "true"));
  }

  @Test
  @Tag("slow")
  void aSearchThatCannotBeShortenedIsRefusedByEachMethod() {
    String subsumption =
        """
        feature sub
        needs f
        judgment S <: T

        --- S-Refl
        T <: T

        Γ ⊢ e : S    S <: T
        --- T-Sub
        Γ ⊢ e : T
        """;
    String unmoded = "feature open\nneeds f\nsyntax\n  e ::= hole\n\n--- T-Hole\nΓ ⊢ hole : T\n";
    for (Language language :
        List.of(
            LANGUAGE, Texts.compose(F, EITHER, subsumption), Texts.compose(F, EITHER, unmoded))) {
      Outcome outcome = type(language, forty("fn x# => ") + "true.1");
      assertEquals(Outcome.Status.LIMIT, outcome.status());
      assertTrue(outcome.problem().orElseThrow().message().matches("(typing|inference) limit.*"));
    }
  }

  @Test
  void delayingChangesNeitherTheAnswersNorTheirOrder() {
    Solver solver = Solver.of(LANGUAGE);
    Procedures procedures = EngineFixtures.procedures(LANGUAGE);
    Random random = new Random(1);
    int several = 0;
    for (int i = 0; i < 1500; i++) {
      String text = program(random, 5, 0, 0);
      Atom query = LANGUAGE.programs().get(0).typing(type(LANGUAGE, text).program().orElseThrow());
      List<Atom> expected = DeepStack.call(() -> tryingEveryChoice(procedures, query));
      assertEquals(expected, DeepStack.call(() -> solver.session().answers(query)), text);
      assertEquals(expected, solver.solve(query).stream().map(Solution::atom).toList(), text);
      several += expected.size() > 1 ? 1 : 0;
    }
    assertTrue(several > 200, several + " programs had several types");
  }

  /** A machine delays no choice unless it is told that a typing begins. */
  private static List<Atom> tryingEveryChoice(Procedures procedures, Atom query) {
    Procedure typing = procedures.get(query.relation());
    Term<?>[] frame = query.inputs().toArray(new Term<?>[typing.table().registerCount]);
    List<Atom> answers = new ArrayList<>();
    for (Answer answer = Machine.recording(procedures).call(typing, frame);
        answer != null;
        answer = answer.next) {
      answers.add(query.withOutputs(List.of(answer.outputs)));
    }
    return answers;
  }

  private static String program(Random random, int depth, int variables, int types) {
    if (depth == 0) {
      return variables > 0 && random.nextBoolean()
          ? "x" + random.nextInt(variables)
          : random.nextInt(4) == 0 ? "true" : "any";
    }
    String leaf = program(random, random.nextInt(Math.min(depth, 2)), variables, types);
    String same = program(random, depth - 1, variables, types);
    String under = program(random, depth - 1, variables + 1, types);
    String text =
        switch (random.nextInt(10)) {
          case 0 -> "{" + leaf + ", " + same + "}";
          case 1 -> same + ".1";
          case 2 -> "if " + leaf + " then " + same + " else any";
          case 3 -> "(fn x" + variables + " => " + under + ") " + leaf;
          case 4 -> "tfun A" + types + " => " + program(random, depth - 1, variables, types + 1);
          case 5 -> "(tfun B => " + same + ") [Bool]";
          default -> "let x" + variables + " = " + leaf + " in " + under;
        };
    return "(" + text + ")";
  }
}
