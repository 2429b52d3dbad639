package mdt.core.audit;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Formula.or;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Theorems.SAFETY;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.data;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static mdt.core.Arithmetic.INT;
import static mdt.core.Arithmetic.LIT;
import static mdt.core.Arithmetic.SUB;
import static mdt.core.Arithmetic.number;
import static mdt.testing.Inline.feature;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Joiner;
import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.notation.Precedence;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Primitive;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Sort;
import mdt.core.Arithmetic;
import mdt.core.Naturals;
import mdt.core.compose.Language;
import mdt.core.search.Tester;
import mdt.testing.Golden;
import org.junit.jupiter.api.Test;

class AuditTest {
  private static final Constructor1<Exp, Exp> NEG = EXP.constructor("neg", EXP);
  private static final Constructor0<Exp> FAIL = EXP.constructor("fail");
  private static final Judgment1<Exp> OK = judgment("ok", in(EXP));
  private static final Feature WAIVER =
      feature(
          "waiver",
          feature -> {
            feature.syntax(FAIL, atom("fail"));
            feature.rules(rule("T-Fail").conclude(hasType(G, FAIL.of(), INT.of())));
            feature.waive(PROGRESS, "fail is stuck");
          });

  private static void typedNegation(Definition feature) {
    feature.syntax(NEG, prefix(Precedence.APPLICATION, "neg _"));
    feature.rules(
        rule("T-Neg").given(hasType(G, e, INT.of())).conclude(hasType(G, NEG.of(e), INT.of())));
  }

  private static String stuckProgram(Audit audit) {
    return audit
        .narrowed(PROGRESS)
        .orElseThrow()
        .counterexample()
        .orElseThrow()
        .program()
        .orElseThrow()
        .text();
  }

  private static void warns(String golden, Language language) {
    Golden.verify("audit/" + golden, Joiner.on('\n').join(Audit.of(language).warnings()));
  }

  @Test
  void aWaivedTheoremIsProvedWithoutItsWaiversAndWhatNeedsThem() {
    Feature indirect =
        feature("indirect", own -> own.rules(rule("E-Neg").conclude(step(rho, NEG.of(e), e))));
    Audit audit =
        Audit.of(
            Arithmetic.with(
                own -> {
                  own.require("waiver", FAIL);
                  typedNegation(own);
                },
                WAIVER,
                indirect));
    assertEquals("[proved for arith, proved for arith]", audit.narrowed().toString());
    assertTrue(audit.narrowed(SAFETY).isPresent() && audit.holds());
  }

  @Test
  void aWaiverDoesNotHideAStuckProgram() {
    Language language = Arithmetic.with(AuditTest::typedNegation, WAIVER);
    Audit audit = Audit.of(language);
    assertTrue(audit.report().holds());
    assertFalse(audit.holds());
    assertEquals("neg 0", stuckProgram(audit));
    assertFalse(Tester.of(language).test(1, 200).passed());
  }

  @Test
  void norOneThatComesOfAFalseLemma() {
    Constructor0<Exp> infinity = EXP.constructor("infinity");
    Audit audit =
        Audit.of(
            Arithmetic.with(
                own -> {
                  own.syntax(infinity, atom("∞"));
                  own.rules(
                      rule("V-Inf").conclude(value(infinity.of())),
                      rule("T-Inf").conclude(hasType(G, infinity.of(), INT.of())));
                },
                WAIVER));
    String program = stuckProgram(audit);
    assertTrue(program.contains("∞") && program.contains("-"), program);
  }

  @Test
  void whatIsOnlyUnprovedThereIsAWarning() {
    Language language =
        Arithmetic.with(
            own -> {
              typedNegation(own);
              own.rules(rule("E-Neg").conclude(step(rho, NEG.of(e), SUB.of(number(0), e))));
              own.proofs(PROGRESS).otherwise(Script.hypothesis());
            },
            WAIVER);
    assertTrue(Audit.of(language).holds());
    warns("unproved", language);
  }

  @Test
  void aLanguageOfWaiversAloneHasNothingToNarrowTo() {
    Language language =
        Language.compose(List.of(feature("only", own -> own.waive(PROGRESS, "why not"))));
    assertEquals(List.of(), Audit.of(language).narrowed());
  }

  @Test
  void warnsOfEachKindOfEmptiness() {
    var test = Primitive.unary("test", "_ tests _", Sort.INTEGER, Sort.TRUTH, any -> true);
    Sort<Object> hollow = Sort.named("Hollow");
    Constructor1<Object, Exp> wrap = EXP.constructor("wrap", hollow);
    Judgment1<Exp> forever = judgment("forever", in(EXP));
    warns(
        "emptiness",
        Arithmetic.with(
            own -> {
              own.sorts(hollow);
              own.syntax(NEG, prefix(Precedence.APPLICATION, "neg _"));
              own.syntax(wrap, atom("wrap[_]"));
              own.syntax(TYP.constructor("Unused"), atom("Unused"));
              own.judgment(OK, "ok _");
              own.judgment(forever, "forever _");
              own.rules(congruence("E-Neg", NEG, 0));
              own.rules(
                  rule("T-Neg").given(OK.of(e)).conclude(hasType(G, NEG.of(e), INT.of())),
                  rule("T-Wrap").conclude(hasType(G, wrap.of(hollow.variable("w")), INT.of())),
                  rule("Forever").given(forever.of(e)).conclude(forever.of(NEG.of(e))),
                  rule("E-NoValue").given(value(NEG.of(e))).conclude(step(rho, NEG.of(e), e)),
                  rule("E-Both").given(value(v), step(rho, v, e)).conclude(step(rho, NEG.of(v), e)),
                  rule("E-Self")
                      .given(differ(n, n))
                      .conclude(step(rho, NEG.of(LIT.of(n)), LIT.of(n))),
                  rule("E-Torn")
                      .given(
                          test.of(n, Sort.TRUTH.literal(true)),
                          test.of(n, Sort.TRUTH.literal(false)))
                      .conclude(step(rho, NEG.of(LIT.of(n)), LIT.of(n))));
              own.theorem(theorem("no case").on(OK.of(e)).conclude(value(e)));
              own.theorem(theorem("no hypothesis").on(value(v)).given(data(v)).conclude(OK.of(v)));
              own.lemma(theorem("idle").on(value(v)).conclude(value(v)));
            }));
  }

  @Test
  void warnsThatPreservationSaysNothingWhereNothingSteps() {
    warns(
        "no-steps",
        Language.compose(
            List.of(
                feature(
                    "still",
                    own -> {
                      own.syntax(INT, atom("Int"));
                      own.syntax(FAIL, atom("fail"));
                      own.rules(
                          rule("V-Fail").conclude(value(FAIL.of())),
                          rule("T-Fail").conclude(hasType(G, FAIL.of(), INT.of())));
                    }))));
  }

  @Test
  void warnsOfALanguageWithNothingToProve() {
    Theorem guess =
        theorem("guess").on(Naturals.EVEN.of(Naturals.N)).conclude(Naturals.EVEN.of(Naturals.N));
    warns("no-theorem", Naturals.with(own -> {}));
    warns("only-conjectures", Naturals.with(own -> own.conjecture(guess)));
  }

  @Test
  void whatOnlyRulesMakeOrTheoremsDenyIsNotEmpty() {
    Constructor0<Exp> wrong = EXP.constructor("wrong");
    Language language =
        Arithmetic.with(
            own -> {
              typedNegation(own);
              own.syntax(wrong, atom("wrong"));
              own.rules(rule("E-Neg").conclude(step(rho, NEG.of(e), wrong.of())));
              own.theorem(
                  theorem("values rest").on(value(v)).given(step(rho, v, e)).conclude(or()));
            });
    assertEquals(List.of(), Audit.of(language).warnings());
  }
}
