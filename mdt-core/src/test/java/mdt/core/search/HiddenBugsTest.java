package mdt.core.search;

import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Rule.rule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Position;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import mdt.core.file.Texts;
import org.junit.jupiter.api.Test;

/** Bugs that plain random programs, over three names and five integers, would not show. */
class HiddenBugsTest {
  private static Counterexample refute(Language language, String statement) {
    return Tester.of(language).test(1, 2_000).findings().stream()
        .filter(one -> one.name().equals(statement))
        .findAny()
        .orElseThrow()
        .counterexample()
        .orElseThrow();
  }

  private static String refutingProgram(String rules) {
    return refute(
            Texts.compose(
                Texts.INTS,
                "feature odd\nneeds ints\n\nsyntax\n  T ::= Odd\n  e ::= odd | wrap e  @prefix\n\n--- T-Odd\nΓ ▷ odd : Odd\n\n--- V-Odd\nvalue odd\n\nΓ ▷ e : Int\n--- T-Wrap\nΓ ▷ wrap e : Int\n\n"
                    + rules),
            "preservation")
        .program()
        .orElseThrow()
        .text();
  }

  @Test
  void aRuleBehindARareRedex() {
    String redex = "wrap (wrap (wrap (wrap (wrap (wrap (wrap (wrap (wrap (e + e)))))))))";
    assertEquals(
        redex.replace("e + e", "0 + 0"),
        refutingProgram("--- E-Rare\n" + redex + " → odd\n\n--- E-Wrap\nwrap e → e\n"));
  }

  @Test
  void aNumberThatOnlyARuleMentions() {
    assertEquals(
        "wrap 4712",
        refutingProgram("where 4711 < n\n--- E-Large\nwrap n → odd\n\n--- E-Wrap\nwrap e → e\n"));
  }

  private static final Var<Name> X = Sort.NAME.variable("x");
  private static final Var<Name> Y = Sort.NAME.variable("y");
  private static final Var<Name> Z = Sort.NAME.variable("z");
  private static final Judgment2<Name, Name> BOTH =
      Judgment.judgment("both", Position.in(Sort.NAME), Position.in(Sort.NAME));

  private static Counterexample refuteOfNames(Theorem conjecture) {
    return refute(
        Arithmetic.with(
            feature -> {
              feature.judgment(BOTH, "_ beside _");
              feature.rules(rule("Both").conclude(BOTH.of(X, Y)));
              feature.conjecture(conjecture);
            }),
        conjecture.name());
  }

  @Test
  void aNameThatAPrimitiveMakes() {
    var fresh =
        Primitive.unary(
            "fresh", "_ renamed is _", Sort.NAME, Sort.NAME, name -> new Name(name.text() + "1"));
    Counterexample captured =
        refuteOfNames(
            theorem("a renamed name is new")
                .on(BOTH.of(X, Y))
                .conclude(Formula.exists(Z, Formula.and(fresh.of(X, Z), differ(Z, Y)))));
    String name = captured.given().get(0).replaceAll(" .*", "");
    assertEquals(List.of(name + " beside " + name + "1"), captured.given());
    assertTrue(
        captured.fault().endsWith("; the part that fails is %s1 ≠ %<s1".formatted(name)),
        captured::fault);
  }

  @Test
  void aFourthName() {
    Var<Name> w = Sort.NAME.variable("w");
    Counterexample found =
        refuteOfNames(
            theorem("three names are all")
                .on(BOTH.of(X, Y))
                .given(BOTH.of(Z, w))
                .conclude(
                    Formula.or(
                        Formula.equal(X, Y),
                        Formula.equal(X, Z),
                        Formula.equal(X, w),
                        Formula.equal(Y, Z),
                        Formula.equal(Y, w),
                        Formula.equal(Z, w))));
    assertEquals(2, found.given().size());
  }

  @Test
  void thePartOfAConjunctionThatFailsIsShownWithWhatTheRulesGive() {
    Language language =
        Texts.compose(
            Texts.INTS,
"""
feature doubt
needs ints

conjecture "sums are zero"
  on     ρ ▷ a + b → e
  then   value e and ρ ▷ e + e → 0
""");
    assertTrue(
        refute(language, "sums are zero")
            .fault()
            .matches(".*; the part that fails is .*1 \\+ 1 → 0, where the rules give 2"),
        refute(language, "sums are zero")::fault);
  }
}
