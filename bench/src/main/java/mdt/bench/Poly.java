package mdt.bench;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.notation.Notation.right;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;
import static mdt.api.rule.Rule.rule;

import mdt.api.define.Definition;
import mdt.api.notation.Precedence;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Judgment4;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * A calculus of constants with type schemes, after the poly-stlc model of Redex's benchmark, with
 * one of its nine bugs.
 */
final class Poly extends Monomorphic {
  interface Sc {}

  static final Sort<Sc> SC = Sort.named("Scheme");
  static final Constructor1<Ty, Ty> LIST = TY.constructor("list", TY);
  static final Constructor0<Tm> MAP = TM.constructor("Map");
  static final Constructor2<Tm, Ty, Tm> AT = TM.constructor("at", TM, TY);
  // Schemes are a sort of their own, since mdt has no subsorts.
  static final Constructor0<Sc> SINT = SC.constructor("sint");
  static final Constructor1<Name, Sc> SVAR = SC.constructor("svar", Sort.NAME);
  static final Constructor1<Ty, Sc> MONO = SC.constructor("mono", TY);
  static final Constructor1<Sc, Sc> SLIST = SC.constructor("slist", SC);
  static final Constructor2<Sc, Sc, Sc> STO = SC.constructor("sto", SC, SC);
  static final Constructor2<Name, Sc, Sc> ALL = SC.constructor("all", Sort.NAME, SC);
  static final Judgment2<Tm, Sc> SCHEME = judgment("scheme", in(TM), out(SC));
  static final Judgment4<Sc, Name, Ty, Sc> INST =
      judgment("inst", in(SC), in(Sort.NAME), in(TY), out(SC));
  static final Judgment2<Sc, Ty> GROUND = judgment("ground", in(SC), out(TY));
  static final Var<Sc> A = SC.variable("A"),
      A1 = SC.variable("A1"),
      B = SC.variable("B"),
      B1 = SC.variable("B1");

  private final int bug;

  /** Takes the number of the bug, or 0 for none. */
  Poly(int bug) {
    this.bug = bug;
  }

  @Override
  public String name() {
    return "poly";
  }

  static Term<Tm> at(Constructor0<Tm> c, Term<Ty> t) {
    return AT.of(c.of(), t);
  }

  @Override
  public void define(Definition feature) {
    common(feature, bug);
    feature.syntax(LIST, prefix(Precedence.APPLICATION, "list _"));
    feature.syntax(MAP, atom("map"));
    feature.syntax(AT, atom("[_ @ _]"));
    schemes(feature);
    Term<Tm> map = AT.of(at(MAP, S), T), cell = ap(at(CONS, S), V, W);
    if (bug != 2) {
      feature.rules(rule("V-Cons2").given(VALUE.of(V), VALUE.of(W)).conclude(VALUE.of(cell)));
    }
    feature.rules(
        rule("K-Map").conclude(CONST.of(MAP.of())),
        rule("K-At").given(CONST.of(M)).conclude(CONST.of(AT.of(M, T))),
        rule("V-Cons1").given(VALUE.of(V)).conclude(VALUE.of(ap(at(CONS, S), V))),
        rule("V-Map").given(VALUE.of(V)).conclude(VALUE.of(ap(map, V))),
        bug == 6
            ? rule("R-Hd").given(VALUE.of(V)).conclude(RED.of(ap(at(HD, S), ap(at(CONS, S), V)), V))
            : rule("R-Hd").given(VALUE.of(V), VALUE.of(W)).conclude(RED.of(ap(at(HD, S), cell), V)),
        rule("R-Tl")
            .given(VALUE.of(V), VALUE.of(W))
            .conclude(RED.of(ap(at(TL, S), cell), bug == 5 ? V : W)),
        rule("R-MapNil").given(VALUE.of(F)).conclude(RED.of(ap(map, F, at(NIL, S)), at(NIL, T))),
        rule("R-MapCons")
            .given(VALUE.of(F), VALUE.of(V), VALUE.of(W))
            .conclude(RED.of(ap(map, F, cell), ap(at(CONS, T), ap(F, V), ap(map, F, W)))),
        rule("F-Hd").conclude(FAILS.of(ap(at(HD, S), at(NIL, S)))),
        rule("F-Tl").conclude(FAILS.of(ap(at(TL, S), at(NIL, S)))),
        rule("S-Same").conclude(SUBST.of(VAR.of(x), x, V, V)),
        rule("S-Other").given(differ(x, y)).conclude(SUBST.of(VAR.of(y), x, V, VAR.of(y))),
        rule("S-Lam")
            .given(differ(x, y), SUBST.of(M, x, V, M1))
            .conclude(SUBST.of(LAM.of(y, S, M), x, V, LAM.of(y, S, M1))),
        rule("S-App")
            .given(SUBST.of(M, x, V, M1), SUBST.of(N, x, V, N1))
            .conclude(SUBST.of(ap(M, N), x, V, ap(M1, N1))));
    soundness(feature);
  }

  /** As Redex has it: a scheme for each constant, and type substitution. */
  private void schemes(Definition feature) {
    feature.sorts(SC);
    feature.syntax(SINT, atom("Int"));
    feature.syntax(SVAR, atom("_"));
    feature.syntax(MONO, atom("<_>"));
    feature.syntax(SLIST, prefix(Precedence.APPLICATION, "List _"));
    feature.syntax(STO, right(Precedence.FUNCTION, "_ -> _"));
    feature.syntax(ALL, binder("forall _ . _"));
    feature.judgment(SCHEME, "_ :: _");
    feature.judgment(INST, "_[_ <- _] = _");
    feature.judgment(GROUND, "_ is _");
    Term<Name> an = Sort.NAME.literal(new Name("a")), bn = Sort.NAME.literal(new Name("b"));
    Term<Sc> a = SVAR.of(an), b = SVAR.of(bn), as = SLIST.of(a);
    feature.rules(
        rule("C-Nil").conclude(SCHEME.of(NIL.of(), ALL.of(an, as))),
        rule("C-Cons")
            .conclude(SCHEME.of(CONS.of(), ALL.of(an, STO.of(a, STO.of(as, bug == 4 ? a : as))))),
        rule("C-Hd").conclude(SCHEME.of(HD.of(), ALL.of(an, STO.of(as, a)))),
        rule("C-Tl").conclude(SCHEME.of(TL.of(), ALL.of(an, STO.of(as, as)))),
        rule("C-Map")
            .conclude(
                SCHEME.of(
                    MAP.of(),
                    ALL.of(an, ALL.of(bn, STO.of(STO.of(a, b), STO.of(as, SLIST.of(b))))))),
        rule("C-Plus")
            .conclude(SCHEME.of(PLUS.of(), STO.of(SINT.of(), STO.of(SINT.of(), SINT.of())))),
        rule("C-At")
            .given(SCHEME.of(M, ALL.of(x, A)), INST.of(A, x, T, B))
            .conclude(SCHEME.of(AT.of(M, T), B)),
        rule("I-Int").conclude(INST.of(SINT.of(), x, T, SINT.of())),
        rule("I-Mono").conclude(INST.of(MONO.of(S), x, T, MONO.of(S))),
        rule("I-Same").conclude(INST.of(SVAR.of(x), x, T, MONO.of(T))),
        rule("I-Other").given(differ(x, y)).conclude(INST.of(SVAR.of(y), x, T, SVAR.of(y))),
        rule("I-List")
            .given(INST.of(A, x, T, A1))
            .conclude(INST.of(SLIST.of(A), x, T, SLIST.of(A1))),
        rule("I-To")
            .given(INST.of(A, x, T, A1), INST.of(B, x, T, B1))
            .conclude(INST.of(STO.of(A, B), x, T, STO.of(A1, B1))),
        rule("I-All")
            .given(differ(x, y), INST.of(A, x, T, A1))
            .conclude(INST.of(ALL.of(y, A), x, T, ALL.of(y, A1))),
        rule("G-Int").conclude(GROUND.of(SINT.of(), INT.of())),
        rule("G-Mono").conclude(GROUND.of(MONO.of(T), T)),
        rule("G-List").given(GROUND.of(A, T)).conclude(GROUND.of(SLIST.of(A), LIST.of(T))),
        rule("G-To")
            .given(GROUND.of(A, S), GROUND.of(B, T))
            .conclude(GROUND.of(STO.of(A, B), TO.of(S, T))),
        rule("T-Const").given(SCHEME.of(M, A), GROUND.of(A, T)).conclude(TYPED.of(G, M, T)));
  }
}
