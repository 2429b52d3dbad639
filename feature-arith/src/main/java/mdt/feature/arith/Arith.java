package mdt.feature.arith;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Script.auto;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.equal;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.k;
import static mdt.api.standard.Metavariables.m;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Code;
import mdt.api.eval.Evaluation;
import mdt.api.eval.Integers;
import mdt.api.notation.Precedence;
import mdt.api.proof.Theorem;
import mdt.api.rule.Primitive;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;

/** Unbounded integers with {@code +}, {@code -} and {@code *}. */
public final class Arith implements Feature {
  private static final Constructor0<Typ> INT = TYP.constructor("Int");
  private static final Constructor1<BigInteger, Exp> LIT = EXP.constructor("lit", Sort.INTEGER);
  private static final Constructor2<Exp, Exp, Exp> ADD = EXP.constructor("add", EXP, EXP);
  private static final Constructor2<Exp, Exp, Exp> SUB = EXP.constructor("sub", EXP, EXP);
  private static final Constructor2<Exp, Exp, Exp> MUL = EXP.constructor("mul", EXP, EXP);

  /** Canonical forms. Any feature that adds a value gets a case of it. */
  private static final Theorem INT_VALUES =
      theorem("an Int value is a literal")
          .on(value(v))
          .given(hasType(G, v, INT.of()))
          .conclude(exists(n, equal(v, LIT.of(n))));

  @Override
  public String name() {
    return "arith";
  }

  @Override
  public void define(Definition feature) {
    feature.syntax(INT, atom("Int"));
    feature.syntax(LIT, atom("_"));
    feature.syntax(ADD, left(Precedence.SUM, "_ + _"));
    feature.syntax(SUB, left(Precedence.SUM, "_ - _"));
    feature.syntax(MUL, left(Precedence.PRODUCT, "_ * _"));

    feature.rules(
        rule("V-Lit").conclude(value(LIT.of(n))),
        rule("T-Lit").conclude(hasType(G, LIT.of(n), INT.of())));
    operatorRules(feature, "Add", ADD, "sum", BigInteger::add, Math::addExact);
    operatorRules(feature, "Sub", SUB, "difference", BigInteger::subtract, Math::subtractExact);
    operatorRules(feature, "Mul", MUL, "product", BigInteger::multiply, Math::multiplyExact);

    evaluation(feature.evaluation());

    feature.lemma(INT_VALUES, PROGRESS);
    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }

  private static void operatorRules(
      Definition feature,
      String name,
      Constructor2<Exp, Exp, Exp> operator,
      String result,
      BinaryOperator<BigInteger> function,
      LongBinaryOperator small) {
    Primitive.Binary<BigInteger, BigInteger, BigInteger> computes =
        Primitive.arithmetic(result, "_3 is the " + result + " of _1 and _2", function, small);
    feature.rules(
        rule("T-" + name)
            .given(hasType(G, a, INT.of()), hasType(G, b, INT.of()))
            .conclude(hasType(G, operator.of(a, b), INT.of())));
    feature.rules(congruence("E-" + name, operator, 0, 1));
    feature.rules(
        rule("E-" + name)
            .given(computes.of(m, n, k))
            .conclude(step(rho, operator.of(LIT.of(m), LIT.of(n)), LIT.of(k))));
  }

  // Each operator has code of its own, so that the JIT sees one operation at each call site.
  private static void evaluation(Evaluation algebra) {
    algebra.readBack(
        Number.class,
        (number, parts) -> LIT.of(Sort.INTEGER.literal(Integers.toBigInteger(number))));
    algebra
        .code()
        .on(LIT, (scope, digits) -> Code.constant(Integers.of(scope.literal(Sort.INTEGER, digits))))
        .on(
            ADD,
            (scope, first, second) -> {
              Code left = scope.code(first);
              Code right = scope.code(second);
              return frame -> Integers.add(left.run(frame), right.run(frame));
            })
        .on(
            SUB,
            (scope, first, second) -> {
              Code left = scope.code(first);
              Code right = scope.code(second);
              return frame -> Integers.subtract(left.run(frame), right.run(frame));
            })
        .on(
            MUL,
            (scope, first, second) -> {
              Code left = scope.code(first);
              Code right = scope.code(second);
              return frame -> Integers.multiply(left.run(frame), right.run(frame));
            });
  }
}
