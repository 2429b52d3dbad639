package mdt.feature.sums;

import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Frames.FRAME;
import static mdt.api.standard.Frames.FRAMES;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.U;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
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
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor5;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * Sums: {@code inl[S + T] e}, {@code inr[S + T] e}, and {@code case e of inl x => a | inr y => b}.
 */
public final class Sums implements Feature {
  private static final Constructor2<Typ, Typ, Typ> SUM = TYP.constructor("sum", TYP, TYP);
  private static final Constructor2<Typ, Exp, Exp> INL = EXP.constructor("inl", TYP, EXP);
  private static final Constructor2<Typ, Exp, Exp> INR = EXP.constructor("inr", TYP, EXP);
  private static final Constructor5<Exp, Name, Exp, Name, Exp, Exp> CASE =
      EXP.constructor("caseSum", EXP, Sort.NAME, EXP, Sort.NAME, EXP);

  @Override
  public String name() {
    return "sums";
  }

  @Override
  public void define(Definition feature) {
    feature.include(FRAMES);
    feature.syntax(SUM, left(Precedence.SUM, "_ + _"));
    feature.syntax(INL, prefix(Precedence.APPLICATION, "inl[_] _").shownAs("inl _2"));
    feature.syntax(INR, prefix(Precedence.APPLICATION, "inr[_] _").shownAs("inr _2"));
    feature.syntax(CASE, binder("case _ of inl _ => _ | inr _ => _"));

    Term<Typ> sum = SUM.of(S, T);
    feature.rules(congruence("E-Inl", INL, 1));
    feature.rules(congruence("E-Inr", INR, 1));
    feature.rules(congruence("E-Case", CASE, 0));
    feature.rules(
        rule("E-CaseInl")
            .given(value(v))
            .conclude(
                step(rho, CASE.of(INL.of(T, v), x, a, y, b), FRAME.of(VALUES.bind(rho, x, v), a))),
        rule("E-CaseInr")
            .given(value(v))
            .conclude(
                step(rho, CASE.of(INR.of(T, v), x, a, y, b), FRAME.of(VALUES.bind(rho, y, v), b))),
        rule("V-Inl").given(value(v)).conclude(value(INL.of(T, v))),
        rule("V-Inr").given(value(v)).conclude(value(INR.of(T, v))),
        rule("T-Inl").given(hasType(G, e, S)).conclude(hasType(G, INL.of(sum, e), sum)),
        rule("T-Inr").given(hasType(G, e, T)).conclude(hasType(G, INR.of(sum, e), sum)),
        rule("T-Case")
            .given(
                hasType(G, e, sum),
                hasType(TYPES.bind(G, x, S), a, U),
                hasType(TYPES.bind(G, y, T), b, U))
            .conclude(hasType(G, CASE.of(e, x, a, y, b), U)));

    feature
        .evaluation()
        .code()
        .on(
            INL,
            (scope, type, item) ->
                Data.build(INL, Code.constant(scope.term(type)), scope.code(item)))
        .on(
            INR,
            (scope, type, item) ->
                Data.build(INR, Code.constant(scope.term(type)), scope.code(item)))
        .on(
            CASE,
            (scope, subject, leftName, leftBody, rightName, rightBody) -> {
              Code injection = scope.code(subject);
              Branch left = scope.branch(List.of(leftName), leftBody);
              Branch right = scope.branch(List.of(rightName), rightBody);
              return frame -> {
                Object value = injection.run(frame);
                return Data.is(INL, value)
                    ? left.run(frame, Data.field(INL, value, 1))
                    : right.run(frame, Data.field(INR, value, 1));
              };
            });

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }
}
