package mdt.feature.fix;

import static mdt.api.notation.Notation.binder;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLICATION;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Application.ARROW;
import static mdt.api.standard.Frames.FRAME;
import static mdt.api.standard.Frames.FRAMES;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.U;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.f;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Code;
import mdt.api.eval.Operand;
import mdt.api.eval.Scope;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor5;
import mdt.api.syntax.Constructor6;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * Recursive functions, {@code fix (f : S -> T) (x : S) => e}, which evaluate to {@code rec}
 * closures.
 */
public final class Recursion implements Feature {
  private static final Constructor5<Name, Typ, Name, Typ, Exp, Exp> FIX =
      EXP.constructor("fix", Sort.NAME, TYP, Sort.NAME, TYP, EXP);
  private static final Constructor6<Env, Name, Typ, Name, Typ, Exp, Exp> REC =
      EXP.constructor("rec", ENV, Sort.NAME, TYP, Sort.NAME, TYP, EXP);

  @Override
  public String name() {
    return "fix";
  }

  @Override
  public void define(Definition feature) {
    feature.include(APPLICATION, FRAMES);
    feature.syntax(FIX, binder("fix (_ : _) (_ : _) => _"));
    feature.syntax(REC, binder("rec _ (_ : _) (_ : _) => _").shownAs("<fun>"));

    Term<Typ> type = ARROW.of(S, T);
    Term<Exp> self = REC.of(rho1, f, U, x, S, e);
    feature.rules(
        rule("V-Rec").conclude(value(self)),
        rule("T-Fix")
            .given(hasType(TYPES.bind(TYPES.bind(G, f, type), x, S), e, T))
            .conclude(hasType(G, FIX.of(f, type, x, S, e), type)),
        rule("T-Rec")
            .given(envType(rho, G1), hasType(TYPES.bind(TYPES.bind(G1, f, type), x, S), e, T))
            .conclude(hasType(G, REC.of(rho, f, type, x, S, e), type)),
        rule("E-Fix").conclude(step(rho, FIX.of(f, U, x, S, e), REC.of(rho, f, U, x, S, e))),
        rule("E-Unfold")
            .given(value(v))
            .conclude(
                step(
                    rho,
                    APPLY.of(self, v),
                    FRAME.of(VALUES.bind(VALUES.bind(rho1, f, self), x, v), e))));

    feature
        .evaluation()
        .code()
        .on(
            FIX,
            (scope, name, ownType, parameter, parameterType, body) ->
                function(scope, name, parameter, body))
        .on(
            REC,
            (scope, environment, name, ownType, parameter, parameterType, body) -> {
              scope.hideVariables();
              return scope.declare(environment).then(function(scope, name, parameter, body));
            });

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }

  private static Code function(
      Scope scope, Operand<Name> name, Operand<Name> parameter, Operand<Exp> body) {
    Scope inner = scope.function();
    inner.bindSelf(name);
    return inner.closure(inner.binder(parameter), inner.tail(body));
  }
}
