package mdt.core.search;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLICATION;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Application.ARROW;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Callable;
import mdt.api.eval.Code;
import mdt.api.eval.Stuck;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Functions whose rules scope variables lexically, and whose algebra does so dynamically. */
final class DynamicScope implements Feature {
  private static final Constructor1<Name, Exp> REF = EXP.constructor("ref", Sort.NAME);
  private static final Constructor3<Name, Typ, Exp, Exp> LAM =
      EXP.constructor("lam", Sort.NAME, TYP, EXP);
  private static final Constructor2<Env, Exp, Exp> HELD = EXP.constructor("held", ENV, EXP);
  private static final Constructor2<Env, Exp, Exp> WITHIN = EXP.constructor("within", ENV, EXP);

  private final ThreadLocal<Map<Name, Object>> variables = ThreadLocal.withInitial(Map::of);

  @Override
  public String name() {
    return "dynamic";
  }

  @Override
  public void define(Definition feature) {
    feature.include(APPLICATION);
    feature.syntax(REF, atom("_"));
    feature.syntax(LAM, binder("lam _ : _ => _"));
    feature.syntax(HELD, binder("held _ in _").shownAs("<fun>"));
    feature.syntax(WITHIN, binder("within _ in _"));
    Term<Exp> function = LAM.of(x, S, e);
    feature.rules(
        rule("T-Ref").given(TYPES.lookUp(G, x, T)).conclude(hasType(G, REF.of(x), T)),
        rule("T-Lam")
            .given(hasType(TYPES.bind(G, x, S), e, T))
            .conclude(hasType(G, function, ARROW.of(S, T))),
        rule("T-Held")
            .given(envType(rho, G1), hasType(G1, function, T))
            .conclude(hasType(G, HELD.of(rho, function), T)),
        rule("T-Within")
            .given(envType(rho, G1), hasType(G1, e, T))
            .conclude(hasType(G, WITHIN.of(rho, e), T)),
        rule("V-Held").conclude(value(HELD.of(rho, function))),
        rule("E-Ref").given(VALUES.lookUp(rho, x, v)).conclude(step(rho, REF.of(x), v)),
        rule("E-Lam").conclude(step(rho, function, HELD.of(rho, function))),
        rule("E-Call")
            .given(value(v))
            .conclude(
                step(
                    rho,
                    APPLY.of(HELD.of(rho1, function), v),
                    WITHIN.of(VALUES.bind(rho1, x, v), e))),
        rule("E-Within")
            .given(step(rho1, e, e_))
            .conclude(step(rho, WITHIN.of(rho1, e), WITHIN.of(rho1, e_))),
        rule("E-Leave").given(value(v)).conclude(step(rho, WITHIN.of(rho1, v), v)));
    feature
        .evaluation()
        .code()
        .on(
            REF,
            (scope, variable) -> {
              Name name = scope.literal(Sort.NAME, variable);
              return frame ->
                  Optional.ofNullable(variables.get().get(name)).orElseThrow(Stuck::new);
            })
        .on(
            LAM,
            (scope, variable, type, body) -> {
              Name name = scope.literal(Sort.NAME, variable);
              Code code = scope.code(body);
              return frame -> (Callable) argument -> with(name, argument, () -> code.run(frame));
            });
  }

  private Object with(Name name, Object value, Supplier<Object> body) {
    Map<Name, Object> outer = variables.get();
    Map<Name, Object> inner = new HashMap<>(outer);
    inner.put(name, value);
    variables.set(inner);
    try {
      return body.get();
    } finally {
      variables.set(outer);
    }
  }
}
