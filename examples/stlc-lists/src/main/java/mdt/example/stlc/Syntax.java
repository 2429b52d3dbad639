package mdt.example.stlc;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.right;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;

import java.math.BigInteger;
import mdt.api.define.Definition;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Precedence;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Judgment3;
import mdt.api.rule.Judgment4;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** The calculus's sorts, constructors, judgments and metavariables. */
final class Syntax {
  interface Tm {}

  interface Ty {}

  interface Cx {}

  static final Sort<Tm> TM = Sort.named("Tm");
  static final Sort<Ty> TY = Sort.named("Ty");
  static final Sort<Cx> CX = Sort.named("Cx");

  static final Constructor0<Ty> INT = TY.constructor("int");
  static final Constructor0<Ty> LIST = TY.constructor("list");
  static final Constructor2<Ty, Ty, Ty> TO = TY.constructor("to", TY, TY);
  static final Constructor0<Cx> NONE = CX.constructor("none");
  static final Constructor3<Cx, Name, Ty, Cx> WITH = CX.constructor("with", CX, Sort.NAME, TY);
  static final Constructor1<Name, Tm> REF = TM.constructor("ref", Sort.NAME);
  static final Constructor3<Name, Ty, Tm, Tm> LAM = TM.constructor("lam", Sort.NAME, TY, TM);
  static final Constructor2<Tm, Tm, Tm> CALL = TM.constructor("call", TM, TM);
  static final Constructor1<BigInteger, Tm> NUM = TM.constructor("num", Sort.INTEGER);
  static final Constructor0<Tm> NIL = TM.constructor("Nil");
  static final Constructor0<Tm> CONS = TM.constructor("Cons");
  static final Constructor0<Tm> HD = TM.constructor("Hd");
  static final Constructor0<Tm> TL = TM.constructor("Tl");
  static final Constructor0<Tm> PLUS = TM.constructor("Plus");
  static final Constructor0<Tm> ERROR = TM.constructor("Error");

  static final Judgment3<Cx, Tm, Ty> TYPED = judgment("typed", in(CX), in(TM), out(TY));
  static final Judgment3<Cx, Name, Ty> BOUND = judgment("bound", in(CX), in(Sort.NAME), out(TY));
  static final Judgment2<Tm, Ty> CONSTANT = judgment("constant", in(TM), out(TY));
  static final Judgment1<Tm> IS_VALUE = judgment("isValue", in(TM));
  static final Judgment1<Tm> ANSWER = judgment("answer", in(TM));
  static final Judgment1<Tm> FAILS = judgment("fails", in(TM));
  static final Judgment2<Tm, Tm> REDUCES = judgment("reduces", in(TM), out(TM));
  static final Judgment2<Tm, Tm> STEPS = judgment("steps", in(TM), out(TM));
  static final Judgment4<Tm, Name, Tm, Tm> SUBST =
      judgment("subst", in(TM), in(Sort.NAME), in(TM), out(TM));

  static final Var<Tm> M = TM.variable("M");
  static final Var<Tm> M1 = TM.variable("M1");
  static final Var<Tm> N = TM.variable("N");
  static final Var<Tm> N1 = TM.variable("N1");
  static final Var<Tm> V = TM.variable("V");
  static final Var<Tm> W = TM.variable("W");
  static final Var<Ty> S = TY.variable("S");
  static final Var<Ty> T = TY.variable("T");
  static final Var<Cx> G = CX.variable("Γ");

  private Syntax() {}

  static Term<Tm> call(Constructor0<Tm> constant, Term<Tm> argument) {
    return CALL.of(constant.of(), argument);
  }

  static Term<Tm> call(Constructor0<Tm> constant, Term<Tm> first, Term<Tm> second) {
    return CALL.of(call(constant, first), second);
  }

  static void define(Definition feature) {
    feature.sorts(TM, TY, CX);
    feature.syntax(INT, atom("int"));
    feature.syntax(LIST, atom("list int"));
    feature.syntax(TO, right(Precedence.FUNCTION, "_ -> _"));
    feature.syntax(ListNotation.list(NONE, WITH, "{", "_ : _", ",", "}"));
    feature.syntax(REF, atom("_"));
    feature.syntax(LAM, binder("fun _ : _ => _"));
    feature.syntax(CALL, left(Precedence.APPLICATION, "_ _"));
    feature.syntax(NUM, atom("_"));
    feature.syntax(NIL, atom("nil"));
    feature.syntax(CONS, atom("cons"));
    feature.syntax(HD, atom("hd"));
    feature.syntax(TL, atom("tl"));
    feature.syntax(PLUS, atom("+"));
    feature.syntax(ERROR, atom("error"));
    feature.judgment(TYPED, "_ ▷ _ : _");
    feature.judgment(BOUND, "_(_) = _");
    feature.judgment(CONSTANT, "constant _ : _");
    feature.judgment(IS_VALUE, "value _");
    feature.judgment(ANSWER, "answer _");
    feature.judgment(FAILS, "_ fails");
    feature.judgment(REDUCES, "_ reduces to _");
    feature.judgment(STEPS, "_ → _");
    feature.judgment(SUBST, "_[_ := _] = _");
  }
}
