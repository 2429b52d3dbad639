package mdt.core;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.right;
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
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static mdt.testing.Inline.feature;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.function.Consumer;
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
import mdt.core.compose.Language;

/** The least arithmetic on the standard vocabulary, for tests that need no shipped feature. */
public final class Arithmetic {
  public static final Constructor0<Typ> INT = TYP.constructor("Int");
  public static final Constructor1<BigInteger, Exp> LIT = EXP.constructor("lit", Sort.INTEGER);
  public static final Constructor2<Exp, Exp, Exp> SUB = EXP.constructor("sub", EXP, EXP);
  public static final Feature FEATURE = feature("arith", Arithmetic::define);

  private Arithmetic() {}

  public static Term<Exp> number(long value) {
    return LIT.of(Sort.INTEGER.literal(BigInteger.valueOf(value)));
  }

  /** Composes it with a feature named {@code extra}, and some more. */
  public static Language with(Consumer<Definition> extra, Feature... more) {
    return Language.compose(Lists.asList(FEATURE, feature("extra", extra), more));
  }

  private static void define(Definition feature) {
    var difference =
        Primitive.binary(
            "difference",
            "_ - _ is _",
            Sort.INTEGER,
            Sort.INTEGER,
            Sort.INTEGER,
            BigInteger::subtract);
    feature.syntax(INT, atom("Int"));
    feature.syntax(LIT, atom("_"));
    feature.syntax(SUB, left(Precedence.SUM, "_ - _"));
    feature.rules(congruence("E-Sub", SUB, 0, 1));
    feature.rules(
        rule("V-Lit").conclude(value(LIT.of(n))),
        rule("T-Lit").conclude(hasType(G, LIT.of(n), INT.of())),
        rule("T-Sub")
            .given(hasType(G, a, INT.of()), hasType(G, b, INT.of()))
            .conclude(hasType(G, SUB.of(a, b), INT.of())),
        rule("E-Sub")
            .given(difference.of(m, n, k))
            .conclude(step(rho, SUB.of(LIT.of(m), LIT.of(n)), LIT.of(k))));
    feature.lemma(
        theorem("an Int value is a literal")
            .on(value(v))
            .given(hasType(G, v, INT.of()))
            .conclude(exists(n, equal(v, LIT.of(n)))),
        PROGRESS);
    feature
        .evaluation()
        .readBack(
            Number.class,
            (number, parts) -> LIT.of(Sort.INTEGER.literal(Integers.toBigInteger(number))));
    feature
        .evaluation()
        .code()
        .on(LIT, (scope, digits) -> Code.constant(Integers.of(scope.literal(Sort.INTEGER, digits))))
        .on(
            SUB,
            (scope, first, second) -> {
              Code left = scope.code(first);
              Code right = scope.code(second);
              return frame -> Integers.subtract(left.run(frame), right.run(frame));
            });
  }
}
