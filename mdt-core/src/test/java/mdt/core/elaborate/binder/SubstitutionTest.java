package mdt.core.elaborate.binder;

import static mdt.core.elaborate.binder.SystemF.SCOPES;
import static mdt.core.elaborate.binder.SystemF.parse;
import static mdt.core.elaborate.binder.SystemF.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mdt.api.rule.Derivation;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.certify.DerivationChecker;
import mdt.core.kernel.Functions;
import mdt.core.run.Interpreter;
import mdt.core.term.scope.Substitution;
import mdt.core.term.scope.VariableKind;
import mdt.core.text.Source;
import mdt.core.typeset.DerivationTree;
import mdt.core.typeset.Format;
import mdt.testing.Golden;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Terms with binders, as programs are read, typed, run and printed. */
class SubstitutionTest {
  private static final int LARGE = 100_000;

  @Test
  void theQuickSubstitutionIsTheOneThatIsProved() {
    Random random = new Random(1);
    Functions equations = Functions.of(SystemF.LANGUAGE);
    Map<VariableKind, Integer> open = Maps.toMap(SCOPES.kinds(), kind -> 3);
    int changed = 0;
    for (int i = 0; i < 1_000; i++) {
      VariableKind kind = SCOPES.kinds().get(i % 2);
      int cutoff = random.nextInt(3);
      Term<?> term = SystemF.random(Vocabulary.EXP, 5, open, random);
      Term<?> shift = kind.shift(kind.numeral(cutoff), term);
      Term<?> subst =
          kind.subst(kind.numeral(cutoff), SystemF.random(kind.sort(), 3, open, random), term);
      assertEquals(equations.unfold(shift), Substitution.evaluate(SCOPES, shift));
      assertEquals(equations.unfold(subst), Substitution.evaluate(SCOPES, subst));
      Term<?> index = kind.numeral(random.nextInt(4));
      for (Term<?> call :
          List.of(
              kind.up.apply(kind.numeral(cutoff), index),
              kind.plus.apply(kind.numeral(cutoff), index),
              kind.pick.apply(kind.numeral(cutoff), ((Node<?>) subst).argument(1), index))) {
        assertEquals(equations.unfold(call), Substitution.evaluate(SCOPES, call));
      }
      assertEquals(term, Substitution.unshift(SCOPES, kind, cutoff, equations.unfold(shift)));
      changed += equations.unfold(subst).equals(term) ? 0 : 1;
    }
    assertTrue(changed > 200, "only " + changed + " terms had a variable to change");
  }

  @Test
  void printingNeverCapturesAndParsesBack() {
    Random random = new Random(2);
    for (int i = 0; i < 1_000; i++) {
      Term<?> term = SystemF.random(Vocabulary.EXP, 6, Map.of(), random);
      String text = SystemF.PRINTER.print(term);
      assertEquals(term, parse(text), text);
    }
  }

  @Test
  void termsThatDifferInBoundNamesAreEqual() {
    assertEquals(parse("tfun A => fun x : A => x"), parse("tfun B => fun y : B => y"));
    assertNotEquals(parse("tfun A => fun x : A => x"), parse("tfun B => fun y : A => y"));
    assertNotEquals(parse("fun x : A => fun y : A => x"), parse("fun x : A => fun x : A => x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(fun keep : Bool => fun mine : Bool => keep) true | fun mine : Bool => true : Bool -> Bool",
        "fun x : A => fun x : B => x | fun x : A => fun x : B => x : A -> B -> B",
        "(tfun A => tfun B => fun a : A => fun b : B => a) [B] | tfun B1 => fun a : B => fun b : B1 => a : forall B1. B -> B1 -> B",
        "tfun B => (tfun A => tfun B => fun a : A => a) [B] | tfun B => (tfun A => tfun B => fun a : A => a) [B] : forall B. forall B1. B -> B",
        "(fun f : forall X. X -> X => f [Bool] true) (tfun Y => fun y : Y => y) | true : Bool"
      })
  void resultsKeepTheirNamesUnlessOneWouldCapture(String program, String result) {
    assertEquals(result, run(program));
  }

  @Test
  void errorsKeepTheUsersNames() {
    Golden.verify(
        "binders/type-errors",
        Stream.of(
                "fun count : A => fun b : A => cont",
                "tfun Item => fun one : Item => if one then one else one",
                "tfun A => fun a : A => tfun A => fun f : A -> A => f a")
            .map(SystemF::run)
            .collect(Collectors.joining("\n")));
  }

  @Test
  void aDerivationKeepsThemToo() {
    Derivation typing =
        Interpreter.of(SystemF.LANGUAGE)
            .typing(parse("tfun A => fun foo : A => tfun B => let bar = foo in foo"))
            .orElseThrow();
    assertEquals(typing.conclusion(), DerivationChecker.check(SystemF.LANGUAGE, typing));
    Golden.verify("binders/derivation", DerivationTree.draw(typing, SystemF.PRINTER, Format.TEXT));
  }

  /** As trees, these would have 2^60 nodes. */
  @Test
  void substitutionRespectsSharing() {
    String pairs = "let p = {p, p} in ".repeat(60);
    assertEquals(
        "true : Bool",
        run("let p = true in " + pairs + "(tfun A => fun a : A => let q = p in a) [Bool] true"));
    assertEquals(
        "true : Bool",
        run("let f = (tfun A => fun p : A => " + pairs + "tfun B => p) [Bool] in true"));
  }

  @Test
  @Tag("slow")
  void manyNestedBindersAreReadTypedAndPrinted() {
    String program =
        IntStream.range(0, LARGE / 2)
                .mapToObj(i -> "tfun A%d => fun x%<d : A0 => ".formatted(i))
                .collect(Collectors.joining())
            + "x0";
    String result = run(program);
    assertTrue(result.startsWith(program + " : forall A0. A0 -> (forall A1. A0 -> "));
    assertTrue(result.endsWith("A0 -> A0" + ")".repeat(LARGE / 2 - 1)));
  }

  /** The rules engine puts the shifts of a context off, and finds far entries by an index. */
  @Test
  void aFarVariableIsShiftedByEachBinderBetween() {
    String program =
        IntStream.range(0, 40)
                .mapToObj(i -> "tfun A%d => fun x%<d : A%<d * A0 => ".formatted(i))
                .collect(Collectors.joining())
            + "{x3, {x20, x39}}";
    Interpreter interpreter = Interpreter.of(SystemF.LANGUAGE);
    Term<?> type = interpreter.type(Source.of("p", program)).type().orElseThrow();
    assertEquals(
        interpreter.typing(parse(program)).orElseThrow().conclusion().outputs(), List.of(type));
    assertTrue(SystemF.PRINTER.print(type).contains("A3 * A0 * (A20 * A0 * (A39 * A0))"));
  }
}
