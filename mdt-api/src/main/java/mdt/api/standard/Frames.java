package mdt.api.standard;

import static mdt.api.notation.Notation.binder;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.syntax.Constructor2;

/**
 * Frames, which run an expression in an environment of its own. A construct that binds names steps
 * to one: {@code ρ ▷ case inl v of inl x => a | … → frame ρ, x = v in a}.
 */
public final class Frames {
  /** The fragment to include. It includes {@link Variables#VARIABLES}. */
  public static final Fragment FRAMES = new Fragment("frames", Frames::define);

  /** The expression {@code frame ρ in e}. */
  public static final Constructor2<Env, Exp, Exp> FRAME = EXP.constructor("frame", ENV, EXP);

  private Frames() {}

  private static void define(Definition fragment) {
    fragment.include(Variables.VARIABLES);
    fragment.syntax(FRAME, binder("frame _ in _"));
    fragment.rules(
        rule("T-Frame")
            .given(envType(rho, G1), hasType(G1, e, T))
            .conclude(hasType(G, FRAME.of(rho, e), T)),
        rule("E-Frame")
            .given(step(rho1, e, e_))
            .conclude(step(rho, FRAME.of(rho1, e), FRAME.of(rho1, e_))),
        rule("E-Return").given(value(v)).conclude(step(rho, FRAME.of(rho1, v), v)));
    fragment
        .evaluation()
        .code()
        .on(
            FRAME,
            (scope, environment, body) -> {
              scope.hideVariables();
              return scope.declare(environment).then(scope.tail(body));
            });
  }
}
