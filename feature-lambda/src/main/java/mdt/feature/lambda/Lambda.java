package mdt.feature.lambda;

import static mdt.api.notation.Notation.binder;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLICATION;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Application.ARROW;
import static mdt.api.standard.Frames.FRAME;
import static mdt.api.standard.Frames.FRAMES;
import static mdt.api.standard.Metavariables.D;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.G2;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.p;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.rho2;
import static mdt.api.standard.Metavariables.rho3;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Variables.VARIABLES;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.binds;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.matches;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Code;
import mdt.api.eval.Operand;
import mdt.api.eval.Scope;
import mdt.api.notation.Precedence;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Pat;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;

/** Functions over patterns, which evaluate to closures and run in frames. */
public final class Lambda implements Feature {
  private static final Constructor2<Pat, Exp, Exp> FUN = EXP.constructor("fun", PAT, EXP);
  private static final Constructor3<Env, Pat, Exp, Exp> CLOSURE =
      EXP.constructor("closure", ENV, PAT, EXP);

  @Override
  public String name() {
    return "lambda";
  }

  @Override
  public void define(Definition feature) {
    feature.include(VARIABLES, APPLICATION, FRAMES);
    feature.syntax(FUN, binder("fun _ => _").operand(0, Precedence.ATOM));
    feature.syntax(
        CLOSURE, binder("closure _ _ => _").operand(1, Precedence.ATOM).shownAs("<fun>"));

    feature.rules(
        rule("V-Closure").conclude(value(CLOSURE.of(rho, p, e))),
        rule("T-Fun")
            .given(binds(p, S, D), TYPES.concat(G, D, G1), hasType(G1, e, T))
            .conclude(hasType(G, FUN.of(p, e), ARROW.of(S, T))),
        rule("T-Closure")
            .given(envType(rho, G1), binds(p, S, D), TYPES.concat(G1, D, G2), hasType(G2, e, T))
            .conclude(hasType(G, CLOSURE.of(rho, p, e), ARROW.of(S, T))),
        rule("E-Fun").conclude(step(rho, FUN.of(p, e), CLOSURE.of(rho, p, e))),
        rule("E-Beta")
            .given(value(v), matches(p, v, rho2), VALUES.concat(rho1, rho2, rho3))
            .conclude(step(rho, APPLY.of(CLOSURE.of(rho1, p, e), v), FRAME.of(rho3, e))));

    feature
        .evaluation()
        .code()
        .on(FUN, Lambda::function)
        .on(
            CLOSURE,
            (scope, environment, parameter, body) -> {
              scope.hideVariables();
              return scope.declare(environment).then(function(scope, parameter, body));
            });

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }

  private static Code function(Scope scope, Operand<Pat> parameter, Operand<Exp> body) {
    Scope inner = scope.function();
    return inner.closure(inner.match(parameter), inner.tail(body));
  }
}
