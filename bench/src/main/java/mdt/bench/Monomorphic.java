package mdt.bench;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Formula.equal;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Formula.or;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;
import static mdt.api.rule.Rule.rule;

import java.math.BigInteger;
import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.Programs;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Precedence;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Judgment3;
import mdt.api.rule.Judgment4;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** The part of {@link Poly} that has no polymorphism. */
abstract class Monomorphic implements Feature {
  interface Tm {}

  interface Ty {}

  interface Cx {}

  static final Sort<Tm> TM = Sort.named("Tm");
  static final Sort<Ty> TY = Sort.named("Ty");
  static final Sort<Cx> CX = Sort.named("Cx");
  static final Constructor0<Ty> INT = TY.constructor("int");
  static final Constructor2<Ty, Ty, Ty> TO = TY.constructor("to", TY, TY);
  static final Constructor0<Cx> NONE = CX.constructor("none");
  static final Constructor3<Cx, Name, Ty, Cx> WITH = CX.constructor("with", CX, Sort.NAME, TY);
  static final Constructor1<Name, Tm> VAR = TM.constructor("var", Sort.NAME);
  static final Constructor3<Name, Ty, Tm, Tm> LAM = TM.constructor("lam", Sort.NAME, TY, TM);
  static final Constructor2<Tm, Tm, Tm> APP = TM.constructor("app", TM, TM);
  static final Constructor1<BigInteger, Tm> NUM = TM.constructor("num", Sort.INTEGER);
  static final Constructor0<Tm> NIL = TM.constructor("Nil"),
      CONS = TM.constructor("Cons"),
      HD = TM.constructor("Hd"),
      TL = TM.constructor("Tl"),
      PLUS = TM.constructor("Plus"),
      ERROR = TM.constructor("Error");
  static final Judgment3<Cx, Tm, Ty> TYPED = judgment("typed", in(CX), in(TM), out(TY));
  static final Judgment3<Cx, Name, Ty> BOUND = judgment("bound", in(CX), in(Sort.NAME), out(TY));
  static final Judgment1<Tm> VALUE = judgment("isValue", in(TM)),
      CONST = judgment("isConstant", in(TM)),
      DONE = judgment("done", in(TM)),
      FAILS = judgment("fails", in(TM));
  static final Judgment2<Tm, Tm> RED = judgment("reduces", in(TM), out(TM)),
      STEP = judgment("steps", in(TM), out(TM));
  static final Judgment4<Tm, Name, Tm, Tm> SUBST =
      judgment("subst", in(TM), in(Sort.NAME), in(TM), out(TM));
  static final Var<Tm> M = TM.variable("M"),
      M1 = TM.variable("M1"),
      N = TM.variable("N"),
      N1 = TM.variable("N1"),
      V = TM.variable("V"),
      W = TM.variable("W"),
      F = TM.variable("F");
  static final Var<Ty> S = TY.variable("S"), T = TY.variable("T");
  static final Var<Cx> G = CX.variable("G");
  static final Var<Name> x = Sort.NAME.variable("x"), y = Sort.NAME.variable("y");
  static final Var<BigInteger> m = Sort.INTEGER.variable("m"),
      n = Sort.INTEGER.variable("n"),
      k = Sort.INTEGER.variable("k");
  static final Primitive.Binary<BigInteger, BigInteger, BigInteger> SUM =
      Primitive.binary(
          "total",
          "_3 is the sum of _1 and _2",
          Sort.INTEGER,
          Sort.INTEGER,
          Sort.INTEGER,
          BigInteger::add);

  @SafeVarargs
  static Term<Tm> ap(Term<Tm> function, Term<Tm>... arguments) {
    Term<Tm> applied = function;
    for (Term<Tm> argument : arguments) {
      applied = APP.of(applied, argument);
    }
    return applied;
  }

  @Override
  public List<Fragment> foundation() {
    return List.of();
  }

  static void common(Definition feature, int bug) {
    feature.sorts(TM, TY, CX);
    feature.syntax(INT, atom("int"));
    feature.syntax(TO, right(Precedence.FUNCTION, "_ -> _"));
    feature.syntax(ListNotation.list(NONE, WITH, "{", "_ : _", ",", "}"));
    feature.syntax(VAR, atom("_"));
    feature.syntax(LAM, binder("fun _ : _ => _"));
    feature.syntax(APP, left(Precedence.APPLICATION, "_ _"));
    feature.syntax(NUM, atom("_"));
    feature.syntax(NIL, atom("nil"));
    feature.syntax(CONS, atom("cons"));
    feature.syntax(HD, atom("hd"));
    feature.syntax(TL, atom("tl"));
    feature.syntax(PLUS, atom("+"));
    feature.syntax(ERROR, atom("error"));
    feature.judgment(TYPED, "_ ▷ _ : _");
    feature.judgment(BOUND, "_(_) = _");
    feature.judgment(VALUE, "value _");
    feature.judgment(CONST, "constant _");
    feature.judgment(DONE, "done _");
    feature.judgment(FAILS, "_ fails");
    feature.judgment(RED, "_ reduces to _");
    feature.judgment(STEP, "_ → _");
    feature.judgment(SUBST, "_[_ := _] = _");
    feature.rules(
        rule("B-Here")
            .conclude(BOUND.of(WITH.of(G, x, T), bug == 9 ? y : x, bug == 8 ? INT.of() : T)));
    if (bug != 9) {
      feature.rules(
          rule("B-There")
              .given(differ(x, y), BOUND.of(G, x, T))
              .conclude(BOUND.of(WITH.of(G, y, S), x, T)));
    }
    feature.rules(
        rule("T-Num").conclude(TYPED.of(G, NUM.of(n), INT.of())),
        rule("T-Var").given(BOUND.of(G, x, T)).conclude(TYPED.of(G, VAR.of(x), T)),
        rule("T-Lam")
            .given(TYPED.of(WITH.of(G, x, S), M, T))
            .conclude(TYPED.of(G, LAM.of(x, S, M), TO.of(S, T))),
        rule("T-App")
            .given(
                TYPED.of(G, M, bug == 3 ? TO.of(T, S) : TO.of(S, T)),
                TYPED.of(G, N, bug == 1 ? T : S))
            .conclude(TYPED.of(G, APP.of(M, N), T)),
        rule("K-Num").conclude(CONST.of(NUM.of(n))),
        rule("V-Const").given(CONST.of(M)).conclude(VALUE.of(M)),
        rule("V-Lam").conclude(VALUE.of(LAM.of(x, S, M))),
        rule("V-Plus").given(VALUE.of(V)).conclude(VALUE.of(ap(PLUS.of(), V))),
        rule("D-Value").given(VALUE.of(V)).conclude(DONE.of(V)),
        rule("D-Error").conclude(DONE.of(ERROR.of())),
        rule("R-Beta")
            .given(VALUE.of(V), SUBST.of(M, x, V, M1))
            .conclude(RED.of(ap(LAM.of(x, S, M), V), M1)),
        rule("R-Plus")
            .given(SUM.of(m, n, k))
            .conclude(RED.of(ap(PLUS.of(), NUM.of(m), NUM.of(n)), NUM.of(k))),
        rule("R-Fun").given(RED.of(M, M1)).conclude(RED.of(ap(M, N), ap(M1, N))),
        rule("F-Fun").given(FAILS.of(M)).conclude(FAILS.of(ap(M, N))),
        rule("Step").given(RED.of(M, M1)).conclude(STEP.of(M, M1)),
        rule("Fail").given(FAILS.of(M)).conclude(STEP.of(M, ERROR.of())),
        rule("S-Const").given(CONST.of(M)).conclude(SUBST.of(M, x, V, M)),
        rule("S-Shadow").conclude(SUBST.of(LAM.of(x, S, M), x, V, LAM.of(x, S, M))));
    if (bug != 7) {
      feature.rules(
          rule("R-Arg").given(VALUE.of(V), RED.of(N, N1)).conclude(RED.of(ap(V, N), ap(V, N1))),
          rule("F-Arg").given(VALUE.of(V), FAILS.of(N)).conclude(FAILS.of(ap(V, N))));
    }
    for (Constructor0<Tm> c : List.of(NIL, CONS, HD, TL, PLUS)) {
      feature.rules(rule("K-" + c.name()).conclude(CONST.of(c.of())));
    }
    feature.programs(new Programs(M, TYPED.of(NONE.of(), M, T), STEP.of(M, M1), DONE.of(M)));
  }

  static void soundness(Definition feature) {
    feature.conjecture(
        theorem("progress")
            .on(TYPED.of(NONE.of(), M, T))
            .conclude(or(VALUE.of(M), exists(M1, STEP.of(M, M1)))));
    feature.conjecture(
        theorem("preservation")
            .on(STEP.of(M, M1))
            .given(TYPED.of(NONE.of(), M, T))
            .conclude(or(equal(M1, ERROR.of()), TYPED.of(NONE.of(), M1, T))));
  }
}
