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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.Programs;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.standard.Congruence;
import mdt.api.syntax.Constructor0;
import mdt.core.Arithmetic;
import mdt.core.Messages;
import mdt.core.Naturals;
import mdt.core.Naturals.Nat;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.testing.Golden;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private static final Constructor0<Nat> ONE = NAT.constructor("one");
  private static final Theorem CLAIM = theorem("claim").on(EVEN.of(N)).conclude(EVEN.of(N));

  private static final Theorem OTHER = theorem("other").on(ODD.of(N)).conclude(ODD.of(N));
  private static final Judgment2<Nat, Nat> NEXT_OF =
      Judgment.judgment("nextOf", Position.in(NAT), Position.out(NAT));

  private static void refuses(
      String golden, Consumer<Definition> left, Consumer<Definition> right) {
    Golden.verify(
        "compose/" + golden, Messages.refusal(feature("right", right), feature("left", left)));
  }

  @Test
  void clashesNameBothParties() {
    refuses(
        "constructor",
        left -> left.syntax(ONE, atom("one")),
        right -> right.syntax(ONE, atom("uno")));
    refuses(
        "notation",
        left -> left.syntax(ONE, atom("one")),
        right -> right.syntax(NAT.constructor("uno"), atom("one")));
    Consumer<Definition> same = feature -> feature.rules(rule("Same").conclude(EVEN.of(N)));
    refuses("rule", same, same);
  }

  @Test
  void aRuleThatRunsProgramsNeedsModes() {
    refuses(
        "modes",
        left -> {
          left.rules(rule("Guess").given(ODD.of(M)).conclude(EVEN.of(N)));
          left.judgment(NEXT_OF, "_ then _");
          left.programs(new Programs(N, NEXT_OF.of(N, M), NEXT_OF.of(N, M), EVEN.of(N)));
        },
        right -> {});
  }

  @Test
  void aRuleThatOnlyProofsUseNeedsNone() {
    Language language =
        Naturals.with(
            feature -> feature.rules(rule("Guess").given(ODD.of(M)).conclude(EVEN.of(N))));
    assertFalse(language.isModed(ODD));
    assertTrue(Naturals.with(feature -> {}).isModed(ODD));
  }

  @Test
  void aBridgeSaysWhatIsMissing() {
    refuses("bridge", left -> left.require("ones", ONE), right -> {});
  }

  @Test
  void anUndeclaredConstructorIsNamed() {
    refuses("undeclared", left -> left.rules(rule("One").conclude(ODD.of(ONE.of()))), right -> {});
  }

  @Test
  void lemmasMayNotFormACycle() {
    refuses("cycle", left -> left.lemma(CLAIM, OTHER), right -> right.lemma(OTHER, CLAIM));
  }

  @Test
  void onlyAWaivableTheoremCanBeWaived() {
    refuses("waiver", left -> left.theorem(CLAIM), right -> right.waive(CLAIM, "too hard"));
  }

  @Test
  void aScriptMayNotTakeAnotherFeaturesCase() {
    refuses(
        "script",
        left -> left.theorem(CLAIM),
        right -> right.proofs(CLAIM).when(EVEN_ZERO, Script.auto()));
  }

  @Test
  void aDeclarationThatWouldBeIgnoredIsAnError() {
    refuses("idle-lemma", left -> left.lemma(OTHER, CLAIM), right -> {});
    refuses(
        "lemma-of-conjecture", left -> left.lemma(OTHER, CLAIM), right -> right.conjecture(CLAIM));
    refuses(
        "proofs-of-conjecture",
        left -> left.conjecture(CLAIM),
        right -> right.proofs(CLAIM).otherwise(Script.auto()));
    refuses(
        "two-templates",
        left -> {
          left.judgment(NEXT_OF, "_ then _");
          left.judgment(NEXT_OF, "_ before _");
        },
        right -> {});
    refuses(
        "programs",
        left -> {
          left.judgment(NEXT_OF, "_ then _");
          left.programs(programs(EVEN));
        },
        right -> right.programs(programs(ODD)));
    refuses(
        "fragments",
        left -> left.include(new Fragment("shared", own -> {})),
        right -> right.include(new Fragment("shared", own -> own.syntax(ONE, atom("one")))));
  }

  @Test
  void aLemmaMayAlsoOfferItselfToAnAbsentTheorem() {
    Theorem absent = theorem("absent").on(EVEN.of(N)).conclude(ODD.of(N));
    Language language =
        Naturals.with(
            own -> {
              own.theorem(CLAIM);
              own.lemma(OTHER, absent, CLAIM);
            });
    assertEquals(List.of(OTHER), language.obligations().get(1).lemmas());
  }

  @Test
  void aRestatedTheoremIsTheSameTheorem() {
    Theorem claim = theorem("claim").on(EVEN.of(M)).conclude(EVEN.of(M));
    Theorem truth = theorem("truth").on(EVEN.of(N)).conclude(ODD.of(Naturals.NEXT.of(N)));
    Theorem again = theorem("truth").on(EVEN.of(M)).conclude(ODD.of(Naturals.NEXT.of(M)));
    Theorem user = theorem("user").on(ODD.of(N)).conclude(ODD.of(N));
    Language language =
        Language.compose(
            List.of(
                feature(
                    "left",
                    left -> {
                      left.waivableTheorem(CLAIM);
                      left.lemma(truth);
                      left.theorem(user, Script.use(again));
                    }),
                feature(
                    "right",
                    right -> {
                      right.waive(claim, "no need");
                      right.theorem(again);
                    })));
    Report report = Prover.prove(language);
    assertEquals(
        Map.of(
            "claim",
            Verdict.Status.WAIVED,
            "truth",
            Verdict.Status.PROVED,
            "user",
            Verdict.Status.PROVED),
        report.verdicts().stream()
            .collect(Collectors.toMap(one -> one.theorem().name(), Verdict::status)));
    assertEquals("[truth]", report.proved(user).orElseThrow().lemmas().toString());
    assertTrue(report.verdicts().stream().noneMatch(Verdict::isLemma));
  }

  @Test
  void aTheoremThatSaysSomethingElseIsAnother() {
    Theorem captured = theorem("claim").on(EVEN.of(N)).conclude(Formula.exists(N, EVEN.of(N)));
    assertNotEquals(
        captured, theorem("claim").on(EVEN.of(N)).conclude(Formula.exists(M, EVEN.of(N))));
    refuses("restated-wrongly", left -> left.theorem(CLAIM), right -> right.lemma(OTHER, captured));
    refuses("theorem", left -> left.theorem(CLAIM), right -> right.theorem(captured));
  }

  @Test
  void aRuleKnowsItsLine() {
    int here = new Throwable().getStackTrace()[0].getLineNumber();
    Rule rule = rule("Here").conclude(EVEN.of(N));
    assertEquals("CompositionTest.java:" + (here + 1), rule.place().toString());
    assertEquals(
        "CompositionTest.java", Congruence.congruence("E", Arithmetic.SUB, 0)[0].place().file());
  }

  private static Programs programs(Judgment1<Nat> finished) {
    return new Programs(N, NEXT_OF.of(N, M), NEXT_OF.of(N, M), finished.of(N));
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
