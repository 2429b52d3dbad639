package mdt.core.engine.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.rule.Derivation;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Term;
import mdt.core.Messages;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.file.Texts;
import mdt.core.parse.Parser;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.testing.Golden;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs whose typing rules have no modes are typed by unification. */
class InferenceTest {
  private static final String F = Texts.resource("binders/f");
  private static final String OPEN =
      """
      feature open
      needs f
      syntax
        e ::= lam x => e  @bind x in e
            | any

      --- V-Lam
      value (lam x => e)

      Γ, x : S ⊢ e : T
      --- T-Lam
      Γ ⊢ lam x => e : S -> T

      value v
      --- E-Lam
      (lam x => e) v → [x ↦ v]e

      --- T-Any
      Γ ⊢ any : T
      """;
  private static final Language LANGUAGE = Texts.compose(F, OPEN);

  private static String type(Language language, String program) {
    Outcome outcome = Interpreter.of(language).type(Source.of("p", program));
    return outcome
        .problem()
        .map(Diagnostic::render)
        .orElseGet(() -> Printer.of(language).print(outcome.type().orElseThrow()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "lam f => lam x => f (f x) | ('a -> 'a) -> 'a -> 'a",
        "lam f => lam g => lam x => f x (g x) | ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c",
        "lam p => {p.2, p.1} | 'a * 'b -> 'b * 'a",
        "if any then any else lam x => true | 'a -> Bool",
        "lam y => tfun A => lam x => y x | ('a -> 'b) -> (forall A. 'a -> 'b)",
        "lam y => tfun A => fun a : A => if y.1 then a else any | Bool * 'a -> (forall A. A -> A)",
        "(tfun A => fun a : A => lam x => {a, x}) [Bool] true true | Bool * Bool",
        "if any [Bool] then true else false | Bool"
      })
  void givesTheMostGeneralType(String program, String type) {
    assertEquals(type, type(LANGUAGE, program));
  }

  @Test
  void anErrorIsAtItsPlace() {
    Golden.verify(
        "binders/inference",
        Stream.of(
                "lam x => x x",
                "lam f => {f true, f (lam y => y)}",
                "true any",
                "lam count => cont",
                "lam y => tfun A => fun a : A => if true then y else a",
                "let f = tfun A => lam x => x in {f [Bool] true, f [B] (lam y => y)}",
                "lam x => if true then (if true then x else any [Bool]).1 else tfun A => x.1.1 x")
            .map(program -> type(LANGUAGE, program))
            .collect(Collectors.joining("\n")));
  }

  @Test
  void itsDerivationsAreByTheRules() {
    Term<?> program =
        Parser.of(LANGUAGE)
            .parse(Vocabulary.EXP, Source.of("p", "lam y => (tfun A => lam x => {x, y}) [Bool]"))
            .term();
    Derivation typing = Interpreter.of(LANGUAGE).typing(program).orElseThrow();
    assertEquals(typing.conclusion(), DerivationChecker.check(LANGUAGE, typing));
  }

  @Test
  void aResultMayHaveAMoreGeneralType() {
    assertEquals(
        "lam z => z : Bool -> Bool",
        Messages.run(
            LANGUAGE, "if true then lam z => z else lam b => if b then b else b", Engine.RULES));
  }

  @Test
  void aResultThatLacksItsTypeIsCaught() {
    assertTrue(
        Messages.run(Texts.compose(F, OPEN + "\n--- E-Any\nany → true"), "any", Engine.RULES)
            .contains("unsound"));
  }

  @Test
  void typesThatShareTheirPartsAreUnifiedOnce() {
    String doubled = "let p = {p, p} in ".repeat(60) + "p";
    assertEquals(
        "Bool",
        type(
            LANGUAGE,
            "let f = lam p => lam q => if true then ("
                + doubled
                + ") else (let p = q in "
                + doubled
                + ") in true"));
  }

  @Test
  void aRuleThatAsksItsOwnQuestionDoesNotLoop() {
    Language language =
        Texts.compose(
            F,
            "feature sub\nneeds f\nsyntax\n  T ::= Top\njudgment S <: T\n\n--- S-Top\nS <: Top\n\nΓ ⊢ e : S    S <: T\n--- T-Sub\nΓ ⊢ e : T");
    assertEquals("Bool", type(language, "(fun x : Top => true) false"));
    assertTrue(type(language, "true false").contains("type error"));
  }

  @Test
  void wellModedRulesKeepTheirCompiledPath() {
    Language moded = Texts.compose(F);
    assertTrue(moded.isModed(moded.programs().get(0).typing().relation()));
    assertFalse(LANGUAGE.isModed(LANGUAGE.programs().get(0).typing().relation()));
    assertTrue(LANGUAGE.isModed(LANGUAGE.programs().get(0).step().relation()));
  }
}
