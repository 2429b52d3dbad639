package mdt.core.search;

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
import static mdt.core.Arithmetic.INT;
import static mdt.core.Arithmetic.LIT;
import static mdt.core.Arithmetic.SUB;
import static mdt.core.Arithmetic.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import mdt.api.Feature;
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
import mdt.api.standard.Variables;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import mdt.core.explain.Explainer;
import mdt.core.prove.Prover;
import mdt.testing.Golden;
import mdt.testing.Inline;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

final class TesterTest {
  private static final String TOTALITY = "primitives do not throw";
  private static final String ALGEBRA = "the algebra agrees with the rules";

  private static Finding finding(TestReport report, String name) {
    return report.findings().stream()
        .filter(one -> one.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static TestReport testWithArith(Consumer<Definition> body) {
    return Tester.of(Arithmetic.with(body)).test(1, 200);
  }

  @Test
  void aTesterThatKeepsGoingRefutesEachFalseStatementAndTestsTheRest() {
    Tester tester =
        Tester.of(
            Arithmetic.with(
                feature -> {
                  feature.conjecture(theorem("no value").on(value(v)).conclude(Formula.or()));
                  feature.conjecture(
                      theorem("one step is enough").on(step(rho, a, v)).conclude(value(v)));
                }));
    TestReport whole = tester.keepingGoing().test(1, 100);
    assertEquals(List.of("no value", "one step is enough"), failures(whole));
    assertTrue(finding(whole, ALGEBRA).tested() >= 50, whole::toString);
    assertEquals(0, finding(tester.test(1, 100), ALGEBRA).tested());
  }

  private static List<String> failures(TestReport report) {
    return report.findings().stream().filter(Finding::failed).map(Finding::name).toList();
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
  @Tag("slow")
  void findsAnAlgebraWithDynamicScope() {
    Language language = Language.compose(List.of(Arithmetic.FEATURE, new DynamicScope()));
    assertEquals(List.of(ALGEBRA), failures(Tester.of(language).test(1, 10_000)));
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
  void generatedNamesAreNoKeywords() {
    TestReport report =
        testWithArith(
            feature -> {
              feature.include(Variables.VARIABLES);
              feature.alias("y", "-");
              for (String keyword : List.of("x", "z", "w", "A", "Z")) {
                feature.syntax(TYP.constructor(keyword), atom(keyword));
              }
              feature.syntax(EXP.constructor("as", EXP, TYP), atom("[_ : _]"));
            });
    assertEquals(List.of(), failures(report));
    assertTrue(finding(report, "printing and parsing agree").tested() > 100);
  }

  @Test
  void findsAnEngineThatDisagreesWithTheRules() {
    // Nothing is cached between the two, so an impure primitive tells them apart.
    AtomicInteger calls = new AtomicInteger();
    var next =
        Primitive.unary(
            "next",
            "_ gives _",
            Sort.INTEGER,
            Sort.INTEGER,
            any -> BigInteger.valueOf(calls.incrementAndGet()));
    Constructor0<Exp> tick = EXP.constructor("tick");
    Language language =
        Arithmetic.with(
            feature -> {
              feature.syntax(tick, atom("tick"));
              feature.nondeterministic("it counts");
              feature.rules(
                  rule("T-Tick").conclude(hasType(G, tick.of(), INT.of())),
                  rule("E-Tick")
                      .given(next.of(Sort.INTEGER.literal(BigInteger.ZERO), n))
                      .conclude(step(rho, tick.of(), LIT.of(n))));
            });
    Counterexample found =
        finding(Tester.of(language).test(1, 200), "the rules engine agrees with the rules")
            .counterexample()
            .orElseThrow();
    assertEquals("tick", found.program().orElseThrow().text());
    assertTrue(
        found.fault().matches("as its step 1 the rules give \\d+ but the engine gives \\d+"),
        found::fault);
  }

  private static void choice(Definition feature, long byAlgebra) {
    Constructor0<Exp> flip = EXP.constructor("flip");
    feature.syntax(flip, atom("flip"));
    feature.nondeterministic("flip gives 0 or 1");
    feature.rules(
        rule("T-Flip").conclude(hasType(G, flip.of(), INT.of())),
        rule("E-Heads").conclude(step(rho, flip.of(), number(0))),
        rule("E-Tails").conclude(step(rho, flip.of(), number(1))));
    feature
        .evaluation()
        .code()
        .on(flip, scope -> Code.constant(Integers.of(BigInteger.valueOf(byAlgebra))));
  }

  @Test
  void withDeclaredNondeterminismTheAlgebraMayGiveAnyResultOfTheRules() {
    TestReport report = testWithArith(feature -> choice(feature, 1));
    assertEquals(List.of(), failures(report));
    assertTrue(finding(report, "steps are deterministic").counterexample().isPresent());
    assertEquals(List.of(ALGEBRA), failures(testWithArith(feature -> choice(feature, 2))));
  }

  @Test
  void oneFeaturesNondeterminismExcusesNoOthers() {
    Feature eager =
        Inline.feature(
            "eager",
            feature -> feature.rules(rule("E-Eager").conclude(step(rho, SUB.of(a, b), b))));
    TestReport report =
        Tester.of(Arithmetic.with(feature -> choice(feature, 0), eager)).test(1, 200);
    assertEquals(List.of("steps are deterministic for arith, eager"), failures(report));
  }

  @Test
  void aPrimitiveThatThrowsInTypingIsShownByAProgram() {
    var inverse =
        Primitive.unary(
            "inverse", "_ inverted is _", Sort.INTEGER, Sort.INTEGER, BigInteger.ONE::divide);
    Constructor1<BigInteger, Exp> unit = EXP.constructor("unit", Sort.INTEGER);
    TestReport report =
        testWithArith(
            feature -> {
              feature.syntax(unit, atom("unit(_)"));
              feature.rules(
                  rule("T-Unit").given(inverse.of(n, k)).conclude(hasType(G, unit.of(n), INT.of())),
                  rule("E-Unit").conclude(step(rho, unit.of(n), LIT.of(n))));
            });
    assertEquals(
        "unit(0)",
        finding(report, TOTALITY).counterexample().orElseThrow().program().orElseThrow().text());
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
    Counterexample found =
        finding(report, "steps are deterministic").counterexample().orElseThrow();
    String first = found.program().orElseThrow().step().orElseThrow().next();
    assertTrue(found.fault().startsWith("it also steps to "), found::fault);
    assertFalse(found.fault().startsWith("it also steps to " + first + " by"), found::fault);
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
                Arithmetic.FEATURE,
                Inline.feature(
                    "extra",
                    feature -> {
                      feature.require("arith", INT, LIT);
                      feature.syntax(over, atom("over(_, _)"));
                      feature.rules(
                          divide, rule("T-Over").conclude(hasType(G, over.of(a, b), INT.of())));
                    })));
    Golden.verify(
        "search/primitive-throws",
        String.join(
            "\n",
            finding(Tester.of(language).test(1, 200), TOTALITY)
                .counterexample()
                .orElseThrow()
                .lines()));
    String diagnosis = Explainer.of(language).explain(Prover.prove(language), divide);
    assertTrue(
        diagnosis.contains("open goal") && diagnosis.contains("but the primitive quotient"),
        diagnosis);
  }
}
