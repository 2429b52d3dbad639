package mdt.core.engine.subtype;

import static mdt.core.engine.EngineFixtures.procedures;
import static mdt.core.engine.EngineFixtures.result;
import static mdt.core.engine.EngineFixtures.typing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.file.Texts;
import mdt.core.print.Printer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubtypingSolverTest {
  private static final Language LANGUAGE =
      Texts.compose(
          Texts.resource("binders/f"),
          """
      feature sub
      needs f
      syntax
        T ::= Top
            | Cell T   @prefix
        e ::= cell e   @prefix
      judgment S <: T

      --- S-Refl
      T <: T

      S <: U    U <: T
      --- S-Trans
      S <: T

      --- S-Top
      T <: Top

      T1 <: S1    S2 <: T2
      --- S-Arrow
      S1 -> S2 <: T1 -> T2

      S1 <: T1    S2 <: T2
      --- S-Pair
      S1 * S2 <: T1 * T2

      Γ ⊢ e : S    S <: T
      --- T-Sub
      Γ ⊢ e : T

      Γ ⊢ e : T
      --- T-Cell
      Γ ⊢ cell e : Cell T
      """);

  private final SubtypingSolver solver = new SubtypingSolver(procedures(LANGUAGE), List.of());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(fun x : Top => x) true | Top",
        "if true then {true, true} else {true, {true, true}} | Bool * Top",
        "if true then (fun x : Top * Bool => true) else (fun x : Bool * Top => x) | Bool * Bool -> Top",
        "(fun c : Cell Top => true) (cell true) | Bool"
      })
  void theLeastTypeHasADerivationByTheDeclaredRules(String text, String type) {
    Atom query = typing(LANGUAGE, text);
    Atom answer = solver.leastAnswer(query).orElseThrow();
    assertEquals(type, result(LANGUAGE, answer));
    assertEquals(answer, DerivationChecker.check(LANGUAGE, solver.derivation(query).orElseThrow()));
  }

  @Test
  void aFailureLeadsToTheInnermostTypesThatAreUnrelated() {
    Atom query = typing(LANGUAGE, "(fun f : Top -> Top => f) (fun x : Bool => x)");
    assertEquals(Optional.empty(), solver.answer(query));
    assertTrue(solver.failsWithoutGuessing(query));
    Atom innermost = Iterables.getLast(solver.deadEnd(query, /* refuted= */ true).unrelated());
    assertEquals(
        List.of("Top", "Bool"),
        Lists.transform(innermost.arguments(), Printer.of(LANGUAGE)::print));
  }

  /**
   * The rules can give {@code c} the type {@code Cell Top}, but the algorithm guesses {@code Cell
   * Bool}.
   */
  @Test
  void aFailureAfterAGuessRefutesNothing() {
    Atom query = typing(LANGUAGE, "let c = cell true in (fun d : Cell Top => true) c");
    assertEquals(Optional.empty(), solver.answer(query));
    assertFalse(solver.failsWithoutGuessing(query));
  }

  @Test
  void aSessionRefutesOnlyIfTransitivityIsProvedToBeEliminated() {
    String ordered = Texts.resource("ordered");
    String chain = "U covers S    T covers U\n--- Chain\nT covers S";
    assertTrue(refutesAnIllTypedSum(Texts.compose(ordered)));
    assertFalse(refutesAnIllTypedSum(Texts.compose(ordered.replace(chain, ""))));
  }

  private static boolean refutesAnIllTypedSum(Language language) {
    return Solver.of(language).session().refutes(typing(language, "1 + tuple {| |}"));
  }

  @Test
  void variancesAreReadOffTheRules() {
    Variances variances = new Variances(LANGUAGE);
    Constructor<?> arrow = rootOf("S-Arrow", 0);
    assertEquals(Variance.CONTRAVARIANT, variances.of(arrow, 0));
    assertEquals(Variance.COVARIANT, variances.of(arrow, 1));
    assertEquals(Variance.INVARIANT, variances.of(rootOf("T-Cell", 2), 0));
  }

  private static Constructor<?> rootOf(String rule, int position) {
    return ((Node<?>) LANGUAGE.rule(rule).orElseThrow().conclusion().argument(position))
        .constructor();
  }
}
