package mdt.feature.bool;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.c;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Code;
import mdt.api.eval.Stuck;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor3;

/** Booleans and the conditional. */
public final class Bool implements Feature {
  private static final Constructor0<Typ> BOOL = TYP.constructor("Bool");
  private static final Constructor0<Exp> TRUE = EXP.constructor("true");
  private static final Constructor0<Exp> FALSE = EXP.constructor("false");
  private static final Constructor3<Exp, Exp, Exp, Exp> IF = EXP.constructor("if", EXP, EXP, EXP);

  @Override
  public String name() {
    return "bool";
  }

  @Override
  public void define(Definition feature) {
    feature.syntax(BOOL, atom("Bool"));
    feature.syntax(TRUE, atom("true"));
    feature.syntax(FALSE, atom("false"));
    feature.syntax(IF, binder("if _ then _ else _"));

    feature.rules(congruence("E-If", IF, 0));
    feature.rules(
        rule("E-IfTrue").conclude(step(rho, IF.of(TRUE.of(), b, c), b)),
        rule("E-IfFalse").conclude(step(rho, IF.of(FALSE.of(), b, c), c)),
        rule("V-True").conclude(value(TRUE.of())),
        rule("V-False").conclude(value(FALSE.of())),
        rule("T-True").conclude(hasType(G, TRUE.of(), BOOL.of())),
        rule("T-False").conclude(hasType(G, FALSE.of(), BOOL.of())),
        rule("T-If")
            .given(hasType(G, a, BOOL.of()), hasType(G, b, T), hasType(G, c, T))
            .conclude(hasType(G, IF.of(a, b, c), T)));

    feature
        .evaluation()
        .code()
        .on(TRUE, scope -> Code.constant(TRUE.of()))
        .on(FALSE, scope -> Code.constant(FALSE.of()))
        .on(
            IF,
            (scope, condition, whenTrue, whenFalse) -> {
              Code test = scope.code(condition);
              Code yes = scope.tail(whenTrue);
              Code no = scope.tail(whenFalse);
              return frame -> {
                Object answer = test.run(frame);
                if (TRUE.built(answer)) {
                  return yes.run(frame);
                } else if (FALSE.built(answer)) {
                  return no.run(frame);
                }
                throw new Stuck();
              };
            });

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }
}
