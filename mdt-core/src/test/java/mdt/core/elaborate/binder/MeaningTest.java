package mdt.core.elaborate.binder;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Collectors;
import mdt.core.audit.Audit;
import mdt.core.compose.Caution;
import mdt.core.compose.Language;
import mdt.core.compose.Narrowing;
import mdt.core.compose.Obligation;
import mdt.core.file.Texts;
import mdt.core.print.Printer;
import mdt.core.prove.Prover;
import mdt.core.prove.Verdict;
import mdt.testing.Golden;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules and theorems with variables mean what they do on paper, or are refused. */
class MeaningTest {
  private static Language compose(String declarations) {
    return Texts.compose(SystemF.TEXT, feature(declarations));
  }

  private static String feature(String declarations) {
    return "feature z\nfoundation textbook\nneeds f\njudgment simple T\njudgment S ⇒ T  @out T\n"
        + "simple T\n--- S-All\nsimple (forall X. T)\n"
        + declarations.replace(" / ", "\n").replace(" ; ", "\n  ");
  }

  /** Proves the theorem t alone, since System F's own take a while. */
  private static Verdict.Status status(String declarations) {
    Language language = compose(declarations);
    language.requireAdequate(Printer.of(language)::print);
    Obligation stated =
        Iterables.find(language.obligations(), one -> one.theorem().name().equals("t"));
    return Iterables.getLast(
            Prover.proveNarrowed(new Narrowing(language, List.of(stated.theorem()))).verdicts())
        .status();
  }

  /** The rules derive the type, so they cannot prove that they do not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --- R / simple (X -> Y)                        | forall X. X -> `B`
          --- R / simple (X -> Y)                        | forall X. `B` -> X
          --- R / simple C                               | forall X. X
          --- I / T ⇒ T / T ⇒ X / --- R / simple (T * T) | forall X. X * X
          X ≠ Y / --- R / simple (X -> Y)                | forall X. forall Y. X -> Y
          X ≠ `B` / --- R / simple X                     | forall X. X
          X ≠ Y / --- R / simple (forall X. Bool -> Y)   | forall Y. forall X. Bool -> Y
          """)
  void aVariableInARuleIsAnyVariable(String rules, String type) {
    assertEquals(
        Verdict.Status.PROVED, status(rules + " / theorem t ; on T ; then simple (" + type + ")"));
    assertEquals(
        Verdict.Status.UNPROVED,
        status(rules + " / theorem t ; on simple (" + type + ") ; then false"));
  }

  @Test
  void aCaseThatCannotAriseIsNotWarnedOf() {
    Language language = compose("--- I / `A` ⇒ `A` / X ⇒ Y / --- R / simple (X -> Y)");
    assertEquals(List.of(), Audit.of(language).warnings());
  }

  @Test
  void typingMayTellTwoTermVariablesApart() {
    Language language =
        compose(
            "syntax ; e ::= apart(a, b) / Γ(x) = S    Γ(y) = T    x ≠ y / --- T-Apart / Γ ⊢ apart(x, y) : Bool");
    assertEquals(
        List.of(Verdict.Status.PROVED),
        Prover.prove(language).verdicts().stream()
            .filter(verdict -> verdict.theorem().name().equals("weakening"))
            .map(Verdict::status)
            .toList());
  }

  @Test
  void aBoundVariableDoesNotDifferFromItself() {
    assertEquals(
        Verdict.Status.PROVED,
        status(
            "X ≠ Y / --- R / simple (X -> Y) / theorem t ; on simple (forall X. X -> X) ; then false"));
  }

  @Test
  void twoVariablesAreEqualOrDiffer() {
    assertEquals(
        Verdict.Status.PROVED,
        status(
            "X ≠ Y / --- R / simple (X -> Y) / --- Q / simple (X -> X) / theorem t ; on T ; then simple (X -> Y)"));
  }

  @Test
  void aVariableInATheoremMayBeBound() {
    String rules = "--- R / simple X / --- I / X ⇒ X / theorem t ; on simple (forall X. Y) ; then ";
    assertEquals(Verdict.Status.UNPROVED, status(rules + "(forall X. Y) ⇒ (forall X. Y)"));
    assertEquals(Verdict.Status.PROVED, status(rules + "Y ⇒ Y"));
    assertEquals(
        Verdict.Status.UNPROVED,
        status(
            "--- R / simple X / theorem t ; on simple (forall X. Y) ; given Y = X ; then false"));
  }

  @Test
  void aTermVariableMayBeFree() {
    assertEquals(
        Verdict.Status.UNPROVED,
        status("judgment atomic e / --- R / atomic x / theorem t ; on atomic `y` ; then false"));
  }

  @Test
  void aLookUpMayFindAFreeName() {
    assertEquals(
        "true", Texts.run(compose("--- L / Γ(`yes`) = Bool / --- E / `yes` → true"), "yes"));
  }

  @Test
  void anExistentialHasItsOwnScope() {
    assertEquals(
        Verdict.Status.UNPROVED,
        status(
            "--- R / simple X / --- I / T ⇒ T / theorem t ; on simple (forall X. T) ; given T = X ; then exists T. T ⇒ T and false"));
  }

  @Test
  void aContextThatEndsInAVariablePutsThePremiseInItsScope() {
    String rules =
        """
        judgment Γ ⊢ e has T  @out T
        --- H-Any
        Γ ⊢ true has T -> T
        %s ⊢ e has T
        --- H-Gen
        Γ ⊢ e has forall X. T
        theorem t
          on T
          then {} ⊢ true has forall X. X -> X
        """;
    assertEquals(Verdict.Status.PROVED, status(rules.formatted("Γ, X")));
    assertEquals(List.of(), compose(rules.formatted("Γ, X")).cautions());
    assertEquals(1, compose(rules.formatted("Γ")).cautions().size());
  }

  @Test
  void whatIsJustifiedIsAccepted() {
    Language language =
        compose(
            """
            syntax
              T ::= Alias C S T
            judgment numeral e
            --- N-True
            numeral true
            numeral a    numeral b
            --- N-Pair
            numeral {a, b}
            --- S-Alias
            simple (Alias X S X)
            conjecture "a numeral has its type anywhere"
              on numeral e
              given Γ ⊢ e : T
              then Δ ⊢ e : T
            conjecture "types are closed under substitution"
              on Γ, X ⊢ e : T
              then Γ ⊢ [X ↦ S]e : [X ↦ S]T
            """);
    language.requireAdequate(Printer.of(language)::print);
    assertEquals(List.of(), language.cautions());
  }

  @Test
  void whatIsNotIsRefused() {
    Golden.verify(
        "binders/unjustified",
        Texts.refusal(SystemF.TEXT, Texts.resource("wrong/unjustified"))
            + "\n"
            + Texts.refusal(SystemF.TEXT, feature("syntax ; e ::= closure Γ e")));
  }

  @Test
  void aScopeThatIsNarrowerThanItLooksIsWarnedOf() {
    Language language =
        compose(
            """
            judgment Γ ⊢ T ok
            --- W-Var
            Γ, X ⊢ X ok
            simple U    S ⇒ U
            --- S-Guess
            simple ((forall X. S) * Bool)
            Γ ⊢ e : T
            --- T-Constant
            Γ ⊢ e.1.1 : forall X. T
            conjecture vacuous
              on simple T
              then simple (forall X. T)
            """);
    Golden.verify(
        "binders/cautions",
        language.cautions().stream().map(Caution::message).collect(Collectors.joining("\n")));
  }
}
