package mdt.integration.search;

import static mdt.api.notation.Notation.atom;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.b_;
import static mdt.api.standard.Metavariables.k;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.data;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import mdt.api.define.Definition;
import mdt.api.eval.Callable;
import mdt.api.eval.Code;
import mdt.api.eval.Integers;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Position;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.derive.FeatureFault;
import mdt.core.explain.Explainer;
import mdt.core.prove.Prover;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.search.Finding;
import mdt.core.search.TestReport;
import mdt.core.search.Tester;
import mdt.core.text.Source;
import mdt.feature.arith.Arith;
import mdt.integration.Features;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;

final class TesterTest {
  private static final String ALGEBRA = "the algebra agrees with the rules";
  private static final Constructor0<Typ> INT = TYP.constructor("Int");
  private static final Constructor1<BigInteger, Exp> LIT = EXP.constructor("lit", Sort.INTEGER);
  private static final Constructor2<Exp, Exp, Exp> SUB = EXP.constructor("sub", EXP, EXP);

  private static Finding finding(TestReport report, String name) {
    return report.findings().stream()
        .filter(one -> one.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static TestReport testWithArith(Consumer<Definition> body) {
    Language language = Language.compose(List.of(new Arith(), Inline.feature("extra", body)));
    return Tester.of(language).test(1, 200);
  }

  private static List<String> failures(TestReport report) {
    return report.findings().stream().filter(Finding::failed).map(Finding::name).toList();
  }

  @Test
  void theStandardLanguagePassesWithAStuckWitnessAgainstProgress() {
    Language language = Features.standard();
    TestReport report = Tester.of(language).test(1, 300);
    assertEquals(List.of(), failures(report));
    assertEquals(List.of(), report.unreached());
    assertTrue(report.findings().stream().allMatch(finding -> finding.tested() > 0));
    String witness =
        finding(report, "progress").counterexample().orElseThrow().program().orElseThrow().text();
    assertEquals(
        Outcome.Status.STUCK,
        Interpreter.of(language).run(Source.of("witness", witness), Engine.RULES, 10).status());
  }

  @Test
  void allFeaturesButPatternsHaveNoCounterexampleAtAll() {
    Language language =
        Language.compose(
            Features.ALL.stream().filter(one -> !one.name().equals("patterns")).toList());
    TestReport report = Tester.of(language).test(1, 200);
    assertEquals(
        List.of(),
        report.findings().stream().filter(one -> one.counterexample().isPresent()).toList());
  }

  @Test
  void findsAnAlgebraWithSwappedOperands() {
    Constructor2<Exp, Exp, Exp> minus = EXP.constructor("minus", EXP, EXP);
    TestReport report =
        testWithArith(
            feature -> {
              feature.require("arith", INT, SUB);
              feature.syntax(minus, atom("minus(_, _)"));
              feature.rules(
                  rule("T-Minus")
                      .given(hasType(G, a, INT.of()), hasType(G, b, INT.of()))
                      .conclude(hasType(G, minus.of(a, b), INT.of())),
                  rule("E-Minus").conclude(step(rho, minus.of(a, b), SUB.of(a, b))));
              feature
                  .evaluation()
                  .code()
                  .on(
                      minus,
                      (scope, first, second) -> {
                        Code left = scope.code(first);
                        Code right = scope.code(second);
                        return frame -> Integers.subtract(right.run(frame), left.run(frame));
                      });
            });
    assertEquals(List.of(ALGEBRA), failures(report));
  }

  @Test
  void findsAnAlgebraWithDynamicScope() {
    Language language = Language.compose(List.of(new Arith(), new DynamicScope()));
    assertEquals(List.of(ALGEBRA), failures(Tester.of(language).test(1, 2_000)));
  }

  @Test
  void findsAnAlgebraThatLoopsWhereTheRulesFinish() {
    Constructor0<Exp> spin = EXP.constructor("spin");
    Callable forever = argument -> argument;
    TestReport report =
        testWithArith(
            feature -> {
              feature.require("arith", INT, LIT);
              feature.syntax(spin, atom("spin"));
              feature.rules(
                  rule("T-Spin").conclude(hasType(G, spin.of(), INT.of())),
                  rule("E-Spin")
                      .conclude(
                          step(rho, spin.of(), LIT.of(Sort.INTEGER.literal(BigInteger.ONE)))));
              feature
                  .evaluation()
                  .code()
                  .on(
                      spin,
                      scope ->
                          frame -> {
                            while (true) {
                              Callable.apply(forever, frame);
                            }
                          });
            });
    assertTrue(
        finding(report, ALGEBRA).counterexample().orElseThrow().fault().endsWith("seems to loop"));
  }

  @Test
  void findsNotationThatDoesNotParseBack() {
    TestReport report =
        testWithArith(feature -> feature.syntax(EXP.constructor("group", EXP), atom("(_)")));
    assertEquals(List.of("printing and parsing agree"), failures(report));
  }

  @Test
  void enumerationGivesEachInstanceOnceAndSaysHowFarItGot() {
    Judgment1<Exp> few = Judgment.judgment("few", Position.in(EXP));
    Theorem values = theorem("few are values").on(few.of(v)).conclude(value(v));
    Consumer<Definition> body =
        feature -> {
          feature.require("arith", LIT);
          feature.judgment(few, "few _");
          feature.rules(rule("Few").conclude(few.of(LIT.of(n))));
          feature.conjecture(values);
        };
    Finding finding = finding(testWithArith(body), values.name());
    // The 200 random tries, and then one for each of the five integers.
    assertEquals(205, finding.tested());
    assertTrue(finding.exhaustedSize() >= 5);
  }

  @Test
  void findsTwoStepsFromOneProgram() {
    TestReport report =
        testWithArith(
            feature -> {
              feature.require("arith", SUB);
              feature.rules(
                  rule("E-Eager")
                      .given(step(rho, b, b_))
                      .conclude(step(rho, SUB.of(a, b), SUB.of(a, b_))));
            });
    assertEquals(List.of("steps are deterministic"), failures(report));
  }

  @Test
  void shrinksACounterexampleToAConjecture() {
    Theorem zero =
        theorem("values are zero")
            .on(value(v))
            .conclude(Formula.equal(v, LIT.of(Sort.INTEGER.literal(BigInteger.ZERO))));
    TestReport report =
        testWithArith(
            feature -> {
              feature.require("arith", LIT);
              feature.conjecture(zero);
            });
    assertEquals(
        List.of("value 1"), finding(report, zero.name()).counterexample().orElseThrow().given());
  }

  @Test
  void cutsOffAProgramThatLoopsAndNamesARuleThatCannotApply() {
    Constructor0<Exp> loop = EXP.constructor("loop");
    TestReport report =
        testWithArith(
            feature -> {
              feature.require("arith", INT);
              feature.syntax(loop, atom("loop"));
              feature.rules(
                  rule("T-Loop").conclude(hasType(G, loop.of(), INT.of())),
                  rule("E-Loop").conclude(step(rho, loop.of(), loop.of())),
                  rule("V-Never").given(data(loop.of())).conclude(value(loop.of())));
              feature.evaluation().code().on(loop, scope -> Code.constant(0L));
            });
    assertTrue(report.passed());
    assertTrue(finding(report, ALGEBRA).cutOff() > 0);
    assertTrue(report.unreached().contains("V-Never"));
  }

  @Test
  void aPrimitiveThatThrowsIsNamedWithItsOperandsAndHidesNoOpenGoal() {
    Constructor2<Exp, Exp, Exp> over = EXP.constructor("over", EXP, EXP);
    Primitive.Binary<BigInteger, BigInteger, BigInteger> quotient =
        Primitive.binary(
            "quotient",
            "_3 is _1 over _2",
            Sort.INTEGER,
            Sort.INTEGER,
            Sort.INTEGER,
            (left, right) -> left.divide(BigInteger.ZERO));
    Rule divide =
        rule("E-Over").given(quotient.of(n, n, k)).conclude(step(rho, over.of(LIT.of(n), b), b));
    Language language =
        Language.compose(
            List.of(
                new Arith(),
                Inline.feature(
                    "extra",
                    feature -> {
                      feature.require("arith", INT, LIT);
                      feature.syntax(over, atom("over(_, _)"));
                      feature.rules(
                          divide, rule("T-Over").conclude(hasType(G, over.of(a, b), INT.of())));
                    })));
    String thrown =
        assertThrows(FeatureFault.class, () -> Tester.of(language).test(1, 200)).getMessage();
    assertTrue(thrown.startsWith("the primitive quotient, given ["), thrown);
    String diagnosis = Explainer.of(language).explain(Prover.prove(language), divide);
    assertTrue(
        diagnosis.contains("open goal") && diagnosis.contains("stopped: the primitive quotient"),
        diagnosis);
  }
}
