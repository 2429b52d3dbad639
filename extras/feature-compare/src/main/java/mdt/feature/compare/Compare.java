package mdt.feature.compare;

import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.nonAssociative;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.m;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;

import java.math.BigInteger;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Code;
import mdt.api.eval.Integers;
import mdt.api.notation.Precedence;
import mdt.api.rule.Primitive;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * {@code a < b} and {@code a == b} on integers: a bridge from arith to bool that links to neither.
 */
public final class Compare implements Feature {
  private static final Constructor0<Typ> INT = TYP.constructor("Int");
  private static final Constructor1<BigInteger, Exp> LIT = EXP.constructor("lit", Sort.INTEGER);
  private static final Constructor0<Typ> BOOL = TYP.constructor("Bool");
  private static final Constructor0<Exp> TRUE = EXP.constructor("true");
  private static final Constructor0<Exp> FALSE = EXP.constructor("false");

  private static final Constructor2<Exp, Exp, Exp> LESS = EXP.constructor("less", EXP, EXP);
  private static final Constructor2<Exp, Exp, Exp> SAME = EXP.constructor("same", EXP, EXP);

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public void define(Definition feature) {
    feature.require("arith", INT, LIT);
    feature.require("bool", BOOL, TRUE, FALSE);
    comparison(feature, "Less", LESS, "<", -1);
    comparison(feature, "Same", SAME, "==", 0);

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }

  /** Declares the operator that is true when comparing its operands gives this sign. */
  private static void comparison(
      Definition feature,
      String name,
      Constructor2<Exp, Exp, Exp> operator,
      String symbol,
      int sign) {
    feature.syntax(operator, nonAssociative(Precedence.COMPARISON, "_ " + symbol + " _"));

    Primitive.Binary<BigInteger, BigInteger, Boolean> test =
        Primitive.binary(
            operator.name(),
            "_ " + symbol + " _ is _",
            Sort.INTEGER,
            Sort.INTEGER,
            Sort.TRUTH,
            (left, right) -> left.compareTo(right) == sign);
    Term<Exp> yes = TRUE.of();
    Term<Exp> no = FALSE.of();
    Term<Exp> redex = operator.of(LIT.of(m), LIT.of(n));
    feature.rules(congruence("E-" + name, operator, 0, 1));
    feature.rules(
        rule("E-" + name + "True")
            .given(test.of(m, n, Sort.TRUTH.literal(true)))
            .conclude(step(rho, redex, yes)),
        rule("E-" + name + "False")
            .given(test.of(m, n, Sort.TRUTH.literal(false)))
            .conclude(step(rho, redex, no)),
        rule("T-" + name)
            .given(hasType(G, a, INT.of()), hasType(G, b, INT.of()))
            .conclude(hasType(G, operator.of(a, b), BOOL.of())));

    feature
        .evaluation()
        .code()
        .on(
            operator,
            (scope, first, second) -> {
              Code left = scope.code(first);
              Code right = scope.code(second);
              return frame ->
                  Integers.compare(left.run(frame), right.run(frame)) == sign ? yes : no;
            });
  }
}
