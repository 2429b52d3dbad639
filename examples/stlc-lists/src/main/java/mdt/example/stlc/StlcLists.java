package mdt.example.stlc;

import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Formula.equal;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Formula.or;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.k;
import static mdt.api.standard.Metavariables.m;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Metavariables.y;
import static mdt.example.stlc.Syntax.ANSWER;
import static mdt.example.stlc.Syntax.BOUND;
import static mdt.example.stlc.Syntax.CALL;
import static mdt.example.stlc.Syntax.CONS;
import static mdt.example.stlc.Syntax.CONSTANT;
import static mdt.example.stlc.Syntax.ERROR;
import static mdt.example.stlc.Syntax.FAILS;
import static mdt.example.stlc.Syntax.G;
import static mdt.example.stlc.Syntax.HD;
import static mdt.example.stlc.Syntax.INT;
import static mdt.example.stlc.Syntax.IS_VALUE;
import static mdt.example.stlc.Syntax.LAM;
import static mdt.example.stlc.Syntax.LIST;
import static mdt.example.stlc.Syntax.M;
import static mdt.example.stlc.Syntax.M1;
import static mdt.example.stlc.Syntax.N;
import static mdt.example.stlc.Syntax.N1;
import static mdt.example.stlc.Syntax.NIL;
import static mdt.example.stlc.Syntax.NONE;
import static mdt.example.stlc.Syntax.NUM;
import static mdt.example.stlc.Syntax.PLUS;
import static mdt.example.stlc.Syntax.REDUCES;
import static mdt.example.stlc.Syntax.REF;
import static mdt.example.stlc.Syntax.S;
import static mdt.example.stlc.Syntax.STEPS;
import static mdt.example.stlc.Syntax.SUBST;
import static mdt.example.stlc.Syntax.T;
import static mdt.example.stlc.Syntax.TL;
import static mdt.example.stlc.Syntax.TO;
import static mdt.example.stlc.Syntax.TYPED;
import static mdt.example.stlc.Syntax.V;
import static mdt.example.stlc.Syntax.W;
import static mdt.example.stlc.Syntax.WITH;
import static mdt.example.stlc.Syntax.call;

import java.math.BigInteger;
import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.Programs;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Sort;

/** The simply typed lambda calculus with lists of integers, call-by-value and by substitution. */
public final class StlcLists implements Feature {
  private static final Primitive.Binary<BigInteger, BigInteger, BigInteger> TOTAL =
      Primitive.binary(
          "total",
          "_3 is the sum of _1 and _2",
          Sort.INTEGER,
          Sort.INTEGER,
          Sort.INTEGER,
          BigInteger::add);

  @Override
  public String name() {
    return "stlc-lists";
  }

  @Override
  public List<Fragment> foundation() {
    return List.of();
  }

  @Override
  public void define(Definition feature) {
    Syntax.define(feature);
    typing(feature);
    values(feature);
    steps(feature);
    substitution(feature);
    feature.programs(new Programs(M, TYPED.of(NONE.of(), M, T), STEPS.of(M, M1), ANSWER.of(M)));
    feature.conjecture(
        theorem("a typed term is a value or steps")
            .on(TYPED.of(NONE.of(), M, T))
            .conclude(or(IS_VALUE.of(M), exists(M1, STEPS.of(M, M1)))));
    feature.conjecture(
        theorem("a step keeps the type or is an error")
            .on(STEPS.of(M, M1))
            .given(TYPED.of(NONE.of(), M, T))
            .conclude(or(equal(M1, ERROR.of()), TYPED.of(NONE.of(), M1, T))));
  }

  private static void typing(Definition feature) {
    feature.rules(
        rule("K-Num").conclude(CONSTANT.of(NUM.of(n), INT.of())),
        rule("K-Nil").conclude(CONSTANT.of(NIL.of(), LIST.of())),
        rule("K-Cons")
            .conclude(CONSTANT.of(CONS.of(), TO.of(INT.of(), TO.of(LIST.of(), LIST.of())))),
        rule("K-Hd").conclude(CONSTANT.of(HD.of(), TO.of(LIST.of(), INT.of()))),
        rule("K-Tl").conclude(CONSTANT.of(TL.of(), TO.of(LIST.of(), LIST.of()))),
        rule("K-Plus").conclude(CONSTANT.of(PLUS.of(), TO.of(INT.of(), TO.of(INT.of(), INT.of())))),
        rule("Bound-Here").conclude(BOUND.of(WITH.of(G, x, T), x, T)),
        rule("Bound-There")
            .given(differ(x, y), BOUND.of(G, x, T))
            .conclude(BOUND.of(WITH.of(G, y, S), x, T)),
        rule("Ty-Const").given(CONSTANT.of(M, T)).conclude(TYPED.of(G, M, T)),
        rule("Ty-Ref").given(BOUND.of(G, x, T)).conclude(TYPED.of(G, REF.of(x), T)),
        rule("Ty-Lam")
            .given(TYPED.of(WITH.of(G, x, S), M, T))
            .conclude(TYPED.of(G, LAM.of(x, S, M), TO.of(S, T))),
        rule("Ty-Call")
            .given(TYPED.of(G, M, TO.of(S, T)), TYPED.of(G, N, S))
            .conclude(TYPED.of(G, CALL.of(M, N), T)));
  }

  private static void values(Definition feature) {
    feature.rules(
        rule("Val-Const").given(CONSTANT.of(M, T)).conclude(IS_VALUE.of(M)),
        rule("Val-Lam").conclude(IS_VALUE.of(LAM.of(x, S, M))),
        rule("Val-Cons1").given(IS_VALUE.of(V)).conclude(IS_VALUE.of(call(CONS, V))),
        rule("Val-Cons2")
            .given(IS_VALUE.of(V), IS_VALUE.of(W))
            .conclude(IS_VALUE.of(call(CONS, V, W))),
        rule("Val-Plus").given(IS_VALUE.of(V)).conclude(IS_VALUE.of(call(PLUS, V))),
        rule("Answer-Value").given(IS_VALUE.of(V)).conclude(ANSWER.of(V)),
        rule("Answer-Error").conclude(ANSWER.of(ERROR.of())));
  }

  private static void steps(Definition feature) {
    feature.rules(
        rule("R-Beta")
            .given(IS_VALUE.of(V), SUBST.of(M, x, V, M1))
            .conclude(REDUCES.of(CALL.of(LAM.of(x, S, M), V), M1)),
        rule("R-Hd")
            .given(IS_VALUE.of(V), IS_VALUE.of(W))
            .conclude(REDUCES.of(call(HD, call(CONS, V, W)), V)),
        rule("R-Tl")
            .given(IS_VALUE.of(V), IS_VALUE.of(W))
            .conclude(REDUCES.of(call(TL, call(CONS, V, W)), W)),
        rule("R-Plus")
            .given(TOTAL.of(m, n, k))
            .conclude(REDUCES.of(call(PLUS, NUM.of(m), NUM.of(n)), NUM.of(k))),
        rule("R-Function")
            .given(REDUCES.of(M, M1))
            .conclude(REDUCES.of(CALL.of(M, N), CALL.of(M1, N))),
        rule("R-Argument")
            .given(IS_VALUE.of(V), REDUCES.of(N, N1))
            .conclude(REDUCES.of(CALL.of(V, N), CALL.of(V, N1))),
        rule("F-Hd").conclude(FAILS.of(call(HD, NIL.of()))),
        rule("F-Tl").conclude(FAILS.of(call(TL, NIL.of()))),
        rule("F-Function").given(FAILS.of(M)).conclude(FAILS.of(CALL.of(M, N))),
        rule("F-Argument").given(IS_VALUE.of(V), FAILS.of(N)).conclude(FAILS.of(CALL.of(V, N))),
        rule("Step-Reduce").given(REDUCES.of(M, M1)).conclude(STEPS.of(M, M1)),
        rule("Step-Fail").given(FAILS.of(M)).conclude(STEPS.of(M, ERROR.of())));
  }

  // Nothing reduces under a binder, so only closed values are substituted and none is captured.
  private static void substitution(Definition feature) {
    feature.rules(
        rule("S-Const").given(CONSTANT.of(M, T)).conclude(SUBST.of(M, x, V, M)),
        rule("S-Same").conclude(SUBST.of(REF.of(x), x, V, V)),
        rule("S-Other").given(differ(x, y)).conclude(SUBST.of(REF.of(y), x, V, REF.of(y))),
        rule("S-Shadow").conclude(SUBST.of(LAM.of(x, S, M), x, V, LAM.of(x, S, M))),
        rule("S-Lam")
            .given(differ(x, y), SUBST.of(M, x, V, M1))
            .conclude(SUBST.of(LAM.of(y, S, M), x, V, LAM.of(y, S, M1))),
        rule("S-Call")
            .given(SUBST.of(M, x, V, M1), SUBST.of(N, x, V, N1))
            .conclude(SUBST.of(CALL.of(M, N), x, V, CALL.of(M1, N1))));
  }
}
