package mdt.core.compose;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Rule.rule;
import static mdt.core.Naturals.EVEN;
import static mdt.core.Naturals.EVEN_ZERO;
import static mdt.core.Naturals.M;
import static mdt.core.Naturals.N;
import static mdt.core.Naturals.NAT;
import static mdt.core.Naturals.ODD;
import static mdt.core.Naturals.feature;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.syntax.Constructor0;
import mdt.core.Naturals.Nat;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private static final Constructor0<Nat> ONE = NAT.constructor("one");
  private static final Theorem CLAIM = theorem("claim").on(EVEN.of(N)).conclude(EVEN.of(N));

  private static String problem(Consumer<Definition> left, Consumer<Definition> right) {
    return assertThrows(
            CompositionException.class,
            () -> Language.compose(List.of(feature("right", right), feature("left", left))))
        .getMessage();
  }

  private static void assertMentions(String message, String... parts) {
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  @Test
  void clashesNameBothParties() {
    assertEquals(
        "left and right both declare the constructor one of Nat",
        problem(left -> left.syntax(ONE, atom("one")), right -> right.syntax(ONE, atom("uno"))));
    assertEquals(
        "left and right both declare the notation \"one\" for Nat",
        problem(
            left -> left.syntax(ONE, atom("one")),
            right -> right.syntax(NAT.constructor("uno"), atom("one"))));
    Consumer<Definition> same = feature -> feature.rules(rule("Same").conclude(EVEN.of(N)));
    assertEquals("left and right both declare the rule Same", problem(same, same));
  }

  @Test
  void anIllModedRuleNamesItsFeatureAndTheJudgments() {
    assertMentions(
        problem(
            left -> left.rules(rule("Guess").given(ODD.of(M)).conclude(EVEN.of(N))), right -> {}),
        "rule Guess of left is ill-moded",
        "premise 1 needs m",
        "judgment of naturals");
  }

  @Test
  void aBridgeSaysWhatIsMissing() {
    assertEquals(
        "left needs these constructors, which the feature ones has: one : Nat",
        problem(left -> left.require("ones", ONE), right -> {}));
  }

  @Test
  void anUndeclaredConstructorIsNamed() {
    assertMentions(
        problem(left -> left.rules(rule("One").conclude(ODD.of(ONE.of()))), right -> {}),
        "rule One of left",
        "one : Nat");
  }

  @Test
  void lemmasMayNotFormACycle() {
    Theorem other = theorem("other").on(ODD.of(N)).conclude(ODD.of(N));
    assertMentions(
        problem(left -> left.lemma(CLAIM, other), right -> right.lemma(other, CLAIM)),
        "claim (left) uses other (right) uses claim");
  }

  @Test
  void onlyAWaivableTheoremCanBeWaived() {
    assertMentions(
        problem(left -> left.theorem(CLAIM), right -> right.waive(CLAIM, "too hard")),
        "right waives claim, which left does not allow");
  }

  @Test
  void aScriptMayNotTakeAnotherFeaturesCase() {
    assertMentions(
        problem(
            left -> left.theorem(CLAIM),
            right -> right.proofs(CLAIM).when(EVEN_ZERO, Script.auto())),
        "right gives a script for Even-Zero, a rule of naturals");
  }

  @Test
  void orderOfFeaturesDoesNotMatter() {
    Feature first = feature("first", feature -> feature.rules(rule("First").conclude(EVEN.of(N))));
    Feature second =
        feature("second", feature -> feature.rules(rule("Second").conclude(EVEN.of(N))));
    assertEquals(
        Language.compose(List.of(first, second)).rules().toString(),
        Language.compose(List.of(second, first)).rules().toString());
  }
}
