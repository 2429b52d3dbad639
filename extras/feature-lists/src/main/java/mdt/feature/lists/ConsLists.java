package mdt.feature.lists;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Frames.FRAME;
import static mdt.api.standard.Frames.FRAMES;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v1;
import static mdt.api.standard.Metavariables.v2;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Metavariables.y;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Branch;
import mdt.api.eval.Code;
import mdt.api.eval.Data;
import mdt.api.notation.Precedence;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor5;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Lists: {@code nil[T]}, {@code a :: b}, and {@code case e of nil => a | x :: y => b}. */
public final class ConsLists implements Feature {
  private static final Constructor1<Typ, Typ> LIST = TYP.constructor("list", TYP);
  private static final Constructor1<Typ, Exp> NIL = EXP.constructor("nil", TYP);
  private static final Constructor2<Exp, Exp, Exp> CONS = EXP.constructor("cons", EXP, EXP);
  private static final Constructor5<Exp, Exp, Name, Name, Exp, Exp> CASE =
      EXP.constructor("caseList", EXP, EXP, Sort.NAME, Sort.NAME, EXP);

  @Override
  public String name() {
    return "lists";
  }

  @Override
  public void define(Definition feature) {
    feature.include(FRAMES);
    feature.syntax(LIST, atom("[_]"));
    feature.syntax(NIL, atom("nil[_]").shownAs("nil"));
    feature.syntax(CONS, right(Precedence.LIST, "_ :: _"));
    feature.syntax(CASE, binder("case _ of nil => _ | _ :: _ => _"));

    Term<Typ> list = LIST.of(S);
    feature.rules(congruence("E-Cons", CONS, 0, 1));
    feature.rules(congruence("E-CaseList", CASE, 0));
    feature.rules(
        rule("E-CaseNil").conclude(step(rho, CASE.of(NIL.of(T), a, x, y, b), a)),
        rule("E-CaseCons")
            .given(value(v1), value(v2))
            .conclude(
                step(
                    rho,
                    CASE.of(CONS.of(v1, v2), a, x, y, b),
                    FRAME.of(VALUES.bind(VALUES.bind(rho, x, v1), y, v2), b))),
        rule("V-Nil").conclude(value(NIL.of(T))),
        rule("V-Cons").given(value(v1), value(v2)).conclude(value(CONS.of(v1, v2))),
        rule("T-Nil").conclude(hasType(G, NIL.of(S), list)),
        rule("T-Cons")
            .given(hasType(G, a, S), hasType(G, b, list))
            .conclude(hasType(G, CONS.of(a, b), list)),
        rule("T-CaseList")
            .given(
                hasType(G, e, list),
                hasType(G, a, T),
                hasType(TYPES.bind(TYPES.bind(G, x, S), y, list), b, T))
            .conclude(hasType(G, CASE.of(e, a, x, y, b), T)));

    feature
        .evaluation()
        .code()
        .on(NIL, (scope, type) -> Code.constant(NIL.apply(scope.term(type))))
        .on(CONS, (scope, head, tail) -> Data.build(CONS, scope.code(head), scope.code(tail)))
        .on(
            CASE,
            (scope, subject, whenNil, head, tail, whenCons) -> {
              Code items = scope.code(subject);
              Code empty = scope.tail(whenNil);
              Branch cell = scope.branch(List.of(head, tail), whenCons);
              return frame -> {
                Object value = items.run(frame);
                return NIL.built(value)
                    ? empty.run(frame)
                    : cell.run(frame, Data.field(CONS, value, 0), Data.field(CONS, value, 1));
              };
            });

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }
}
