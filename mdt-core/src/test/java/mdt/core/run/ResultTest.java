package mdt.core.run;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.notation.Notation.right;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static mdt.core.Arithmetic.INT;
import static mdt.core.Arithmetic.number;
import static mdt.testing.Inline.feature;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.api.eval.Callable;
import mdt.api.eval.Code;
import mdt.api.eval.Data;
import mdt.api.notation.Precedence;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.standard.Variables;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.Arithmetic;
import mdt.core.Messages;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.run.result.ResultCheck;
import mdt.core.text.Source;
import mdt.testing.Golden;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResultTest {
  private static final Constructor0<Typ> UNIT_TYPE = TYP.constructor("Unit");
  private static final Constructor0<Exp> UNIT = EXP.constructor("unit");
  private static final Constructor2<Typ, Typ, Typ> TIMES = TYP.constructor("times", TYP, TYP);
  private static final Constructor2<Exp, Exp, Exp> PAIR = EXP.constructor("pair", EXP, EXP);
  private static final Constructor1<Exp, Exp> ID = EXP.constructor("id", EXP);

  private static final Feature DATA =
      feature(
          "data",
          own -> {
            own.syntax(UNIT_TYPE, atom("Unit"));
            own.syntax(UNIT, atom("unit"));
            own.syntax(TIMES, right(Precedence.PRODUCT, "_ * _"));
            own.syntax(PAIR, atom("(_, _)"));
            own.rules(congruence("E-Pair", PAIR, 0, 1));
            own.rules(
                rule("V-Unit").conclude(value(UNIT.of())),
                rule("T-Unit").conclude(hasType(G, UNIT.of(), UNIT_TYPE.of())),
                rule("V-Pair").given(value(a), value(b)).conclude(value(PAIR.of(a, b))),
                rule("T-Pair")
                    .given(hasType(G, a, S), hasType(G, b, T))
                    .conclude(hasType(G, PAIR.of(a, b), TIMES.of(S, T))));
            own.evaluation()
                .code()
                .on(UNIT, scope -> Code.constant(UNIT.of()))
                .on(
                    PAIR,
                    (scope, first, second) ->
                        Data.build(PAIR, scope.code(first), scope.code(second)));
          });

  /** Has {@code id e}, which the rules take to one term and the algebra to a value. */
  private static Language identity(Term<Exp> byRules, Object byAlgebra) {
    return Arithmetic.with(
        own -> {
          own.syntax(ID, prefix(Precedence.APPLICATION, "id _"));
          own.rules(
              rule("T-Id").given(hasType(G, e, T)).conclude(hasType(G, ID.of(e), T)),
              rule("E-Id").conclude(step(rho, ID.of(e), byRules)));
          own.evaluation().code().on(ID, (scope, operand) -> Code.constant(byAlgebra));
        },
        DATA);
  }

  @Test
  void anAlgebraThatLosesTheTypeIsNamed() {
    Language language = identity(e, UNIT.of());
    Golden.verify(
        "run/algebra", Messages.run(language, "(3 - 1 - 1, (id 1, 2 - 1))", Engine.ALGEBRA));
    assertEquals("1 : Int", Messages.run(language, "id 1", Engine.RULES));
    assertEquals("unit : Unit", Messages.run(language, "id unit", Engine.ALGEBRA));
  }

  @Test
  void aFunctionHasNoTypeOfData() {
    Callable function = argument -> argument;
    Golden.verify("run/function", Messages.run(identity(e, function), "(1, id 1)", Engine.ALGEBRA));
  }

  @ParameterizedTest
  @EnumSource
  void aRuleThatLosesTheTypeIsNamed(Engine engine) {
    Golden.verify(
        "run/rule",
        Messages.run(identity(UNIT.of(), UNIT.of()), "(3 - 1 - 1, (id 1, 2 - 1))", engine));
  }

  @Test
  void aTraceAndAWorkspaceWithholdTheResultToo() {
    Language language = identity(UNIT.of(), UNIT.of());
    Source source = Source.of("p", "id 1");
    Workspace workspace = Workspace.of(language);
    assertEquals(Outcome.Status.UNSOUND, workspace.enter(workspace.parse(source)).status());
    assertEquals(
        Outcome.Status.UNSOUND, Interpreter.of(language).trace(source, 9, step -> {}).status());
  }

  @Test
  @Tag("slow")
  void aResultThatIsAHugeTreeIsCheckedAsAGraph() {
    Term<Exp> result = number(0);
    Term<Typ> type = INT.of();
    for (int i = 0; i < 60; i++) {
      result = PAIR.of(result, result);
      type = TIMES.of(type, type);
    }
    Language language = identity(e, UNIT.of());
    assertTrue(
        new ResultCheck(language, language.programs().get(0), Solver.of(language))
            .has(result, type));
  }

  @Test
  void typeErrorsAreSaidPlainly() {
    Constructor1<BigInteger, Exp> odd = EXP.constructor("odd", Sort.INTEGER);
    Language language =
        Arithmetic.with(
            own -> {
              own.include(Variables.VARIABLES);
              own.syntax(ID, prefix(Precedence.APPLICATION, "id _"));
              own.syntax(odd, atom("odd[_]"));
              own.rules(
                  rule("T-Odd")
                      .given(differ(n, Sort.INTEGER.literal(BigInteger.TWO)))
                      .conclude(hasType(G, odd.of(n), INT.of())));
            },
            DATA);
    Golden.verify(
        "run/type-errors",
        Stream.of("1 - y", "1 - (unit, 2)", "1 - id 2", "id 2", "odd[2]")
            .map(program -> Messages.run(language, program, Engine.RULES))
            .collect(Collectors.joining("\n")));
  }
}
