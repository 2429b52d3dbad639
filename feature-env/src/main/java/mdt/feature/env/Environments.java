package mdt.feature.env;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.left;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.D;
import static mdt.api.standard.Metavariables.D1;
import static mdt.api.standard.Metavariables.D2;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.d;
import static mdt.api.standard.Metavariables.d1;
import static mdt.api.standard.Metavariables.d1_;
import static mdt.api.standard.Metavariables.d2;
import static mdt.api.standard.Metavariables.d_;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.p;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.rho2;
import static mdt.api.standard.Metavariables.rho3;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Variables.VARIABLES;
import static mdt.api.standard.Vocabulary.DEC;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.TYPE_ENV;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.binds;
import static mdt.api.standard.Vocabulary.decStep;
import static mdt.api.standard.Vocabulary.decType;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.finished;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.matches;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.Feature;
import mdt.api.define.Declarations;
import mdt.api.define.Definition;
import mdt.api.define.Programs;
import mdt.api.eval.Code;
import mdt.api.eval.Evaluation;
import mdt.api.eval.Matcher;
import mdt.api.eval.Scope;
import mdt.api.eval.Stuck;
import mdt.api.notation.Precedence;
import mdt.api.standard.Dec;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Pat;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;

/** Declarations, which evaluate to first-class environments, and {@code let}. */
public final class Environments implements Feature {
  private static final Constructor2<Dec, Exp, Exp> LET = EXP.constructor("let", DEC, EXP);
  private static final Constructor1<Env, Dec> DONE = DEC.constructor("env", ENV);
  private static final Constructor2<Pat, Exp, Dec> MATCH = DEC.constructor("match", PAT, EXP);
  private static final Constructor2<Dec, Dec, Dec> JOIN = DEC.constructor("join", DEC, DEC);

  @Override
  public String name() {
    return "env";
  }

  @Override
  public void define(Definition feature) {
    feature.include(VARIABLES);
    feature.syntax(LET, binder("let _ in _"));
    feature.syntax(DONE, atom("env _"));
    feature.syntax(MATCH, atom("_ = _"));
    feature.syntax(JOIN, left(Precedence.SEQUENCE, "_; _"));

    typing(feature);
    steps(feature);
    evaluation(feature.evaluation());
    feature.declarations(
        new Declarations(
            new Programs(
                d, decType(TYPES.empty(), d, T), decStep(VALUES.empty(), d, d_), finished(d)),
            JOIN,
            LET));

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }

  private static void typing(Definition feature) {
    feature.rules(
        rule("T-Let")
            .given(decType(G, d, TYPE_ENV.of(D)), TYPES.concat(G, D, G1), hasType(G1, e, T))
            .conclude(hasType(G, LET.of(d, e), T)),
        rule("T-Env").given(envType(rho, D)).conclude(decType(G, DONE.of(rho), TYPE_ENV.of(D))),
        rule("T-Match")
            .given(binds(p, T, D), hasType(G, e, T))
            .conclude(decType(G, MATCH.of(p, e), TYPE_ENV.of(D))),
        rule("T-Join")
            .given(
                decType(G, d1, TYPE_ENV.of(D1)),
                TYPES.concat(G, D1, G1),
                decType(G1, d2, TYPE_ENV.of(D2)),
                TYPES.concat(D1, D2, D))
            .conclude(decType(G, JOIN.of(d1, d2), TYPE_ENV.of(D))));
  }

  private static void steps(Definition feature) {
    feature.rules(
        rule("Finished-Env").conclude(finished(DONE.of(rho))),
        rule("E-Let1").given(decStep(rho, d, d_)).conclude(step(rho, LET.of(d, e), LET.of(d_, e))),
        rule("E-Let2")
            .given(VALUES.concat(rho, rho1, rho2), step(rho2, e, e_))
            .conclude(step(rho, LET.of(DONE.of(rho1), e), LET.of(DONE.of(rho1), e_))),
        rule("E-Let").given(value(v)).conclude(step(rho, LET.of(DONE.of(rho1), v), v)),
        rule("D-Match1")
            .given(step(rho, e, e_))
            .conclude(decStep(rho, MATCH.of(p, e), MATCH.of(p, e_))),
        rule("D-Match")
            .given(value(v), matches(p, v, rho1))
            .conclude(decStep(rho, MATCH.of(p, v), DONE.of(rho1))),
        rule("D-Join1")
            .given(decStep(rho, d1, d1_))
            .conclude(decStep(rho, JOIN.of(d1, d2), JOIN.of(d1_, d2))),
        rule("D-Join2")
            .given(VALUES.concat(rho, rho1, rho2), decStep(rho2, d, d_))
            .conclude(decStep(rho, JOIN.of(DONE.of(rho1), d), JOIN.of(DONE.of(rho1), d_))),
        rule("D-Join")
            .given(VALUES.concat(rho1, rho2, rho3))
            .conclude(decStep(rho, JOIN.of(DONE.of(rho1), DONE.of(rho2)), DONE.of(rho3))));
  }

  private static void evaluation(Evaluation algebra) {
    algebra
        .code()
        .on(LET, (scope, declaration, body) -> scope.declare(declaration).then(scope.tail(body)))
        .on(DONE, Scope::declare)
        .on(JOIN, (scope, first, second) -> scope.declare(first).then(scope.declare(second)))
        .on(
            MATCH,
            (scope, pattern, expression) -> {
              Code value = scope.code(expression);
              Matcher matcher = scope.match(pattern);
              return frame -> {
                if (!matcher.match(value.run(frame), frame)) {
                  throw new Stuck();
                }
                return frame;
              };
            });
  }
}
