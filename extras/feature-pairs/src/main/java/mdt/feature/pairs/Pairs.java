package mdt.feature.pairs;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v1;
import static mdt.api.standard.Metavariables.v2;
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
import mdt.api.eval.Data;
import mdt.api.notation.Precedence;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;

/** Pairs and their projections. */
public final class Pairs implements Feature {
  private static final Constructor2<Typ, Typ, Typ> PRODUCT = TYP.constructor("product", TYP, TYP);
  private static final Constructor2<Exp, Exp, Exp> PAIR = EXP.constructor("pair", EXP, EXP);
  private static final Constructor1<Exp, Exp> FST = EXP.constructor("fst", EXP);
  private static final Constructor1<Exp, Exp> SND = EXP.constructor("snd", EXP);

  @Override
  public String name() {
    return "pairs";
  }

  @Override
  public void define(Definition feature) {
    feature.syntax(PRODUCT, left(Precedence.PRODUCT, "_ * _"));
    feature.syntax(PAIR, atom("(_, _)"));
    feature.syntax(FST, prefix(Precedence.APPLICATION, "fst _"));
    feature.syntax(SND, prefix(Precedence.APPLICATION, "snd _"));

    feature.rules(congruence("E-Pair", PAIR, 0, 1));
    feature.rules(congruence("E-Fst", FST, 0));
    feature.rules(congruence("E-Snd", SND, 0));
    feature.rules(
        rule("E-Fst").given(value(v1), value(v2)).conclude(step(rho, FST.of(PAIR.of(v1, v2)), v1)),
        rule("E-Snd").given(value(v1), value(v2)).conclude(step(rho, SND.of(PAIR.of(v1, v2)), v2)),
        rule("V-Pair").given(value(v1), value(v2)).conclude(value(PAIR.of(v1, v2))),
        rule("T-Pair")
            .given(hasType(G, a, S), hasType(G, b, T))
            .conclude(hasType(G, PAIR.of(a, b), PRODUCT.of(S, T))),
        rule("T-Fst").given(hasType(G, e, PRODUCT.of(S, T))).conclude(hasType(G, FST.of(e), S)),
        rule("T-Snd").given(hasType(G, e, PRODUCT.of(S, T))).conclude(hasType(G, SND.of(e), T)));

    feature
        .evaluation()
        .code()
        .on(PAIR, (scope, first, second) -> Data.build(PAIR, scope.code(first), scope.code(second)))
        .on(FST, (scope, pair) -> project(scope.code(pair), 0))
        .on(SND, (scope, pair) -> project(scope.code(pair), 1));

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.proofs(PROGRESS).otherwise(auto());
  }

  private static Code project(Code pair, int index) {
    return frame -> Data.field(PAIR, pair.run(frame), index);
  }
}
