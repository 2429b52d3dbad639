package mdt.feature.patterns;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.left;
import static mdt.api.proof.Script.auto;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLICATION;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Application.ARROW;
import static mdt.api.standard.Metavariables.D;
import static mdt.api.standard.Metavariables.D1;
import static mdt.api.standard.Metavariables.D2;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.h;
import static mdt.api.standard.Metavariables.p;
import static mdt.api.standard.Metavariables.q;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.rho2;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.binds;
import static mdt.api.standard.Vocabulary.data;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.matches;
import static mdt.api.standard.Vocabulary.rigid;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Callable;
import mdt.api.eval.Code;
import mdt.api.eval.Evaluation;
import mdt.api.eval.Matcher;
import mdt.api.notation.Precedence;
import mdt.api.standard.Exp;
import mdt.api.standard.Pat;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Label;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Typed constants, the data made by applying them, and the patterns that take data apart. */
public final class Patterns implements Feature {
  private static final Constructor2<Label, Typ, Exp> CON = EXP.constructor("con", Sort.LABEL, TYP);
  private static final Constructor2<Label, Typ, Pat> PCON =
      PAT.constructor("pcon", Sort.LABEL, TYP);
  private static final Constructor2<Pat, Pat, Pat> PAPP = PAT.constructor("papp", PAT, PAT);
  private static final Var<Label> C = Sort.LABEL.variable("C");

  @Override
  public String name() {
    return "patterns";
  }

  @Override
  public void define(Definition feature) {
    feature.include(APPLICATION);
    feature.syntax(CON, atom("(_ : _)").shownAs("_1"));
    feature.syntax(PCON, atom("(_ : _)"));
    feature.syntax(PAPP, left(Precedence.APPLICATION, "_ _"));

    feature.rules(
        rule("V-Con").conclude(value(CON.of(C, T))),
        rule("V-App").given(data(h), value(v)).conclude(value(APPLY.of(h, v))),
        rule("Data-Con").conclude(data(CON.of(C, T))),
        rule("Data-App").given(data(h), value(v)).conclude(data(APPLY.of(h, v))),
        rule("Rigid-Con").conclude(rigid(PCON.of(C, T))),
        rule("Rigid-App").given(rigid(p)).conclude(rigid(PAPP.of(p, q))),
        rule("P-Con").conclude(binds(PCON.of(C, T), T, TYPES.empty())),
        rule("P-App")
            .given(rigid(p), binds(p, ARROW.of(S, T), D1), binds(q, S, D2), TYPES.concat(D1, D2, D))
            .conclude(binds(PAPP.of(p, q), T, D)),
        rule("M-Con").conclude(matches(PCON.of(C, T), CON.of(C, T), VALUES.empty())),
        rule("M-App")
            .given(matches(p, h, rho1), matches(q, v, rho2), VALUES.concat(rho1, rho2, rho))
            .conclude(matches(PAPP.of(p, q), APPLY.of(h, v), rho)),
        rule("T-Con").conclude(hasType(G, CON.of(C, T), T)));

    evaluation(feature.evaluation());

    feature.proofs(PRESERVATION).otherwise(auto());
    feature.waive(
        PROGRESS, "a match can fail, and a constant can have any type: (C : Int) + 1 is stuck");
  }

  private static void evaluation(Evaluation algebra) {
    algebra.readBack(
        Constant.class, (constant, parts) -> CON.apply(constant.label(), constant.type()));
    algebra.readBack(
        Applied.class,
        (applied, parts) ->
            APPLY.apply(parts.apply(applied.head()), parts.apply(applied.argument())));
    algebra
        .code()
        .on(
            CON,
            (scope, label, type) ->
                Code.constant(new Constant(scope.term(label), scope.term(type))));
    algebra
        .patterns()
        .on(
            PCON,
            (scope, label, type) -> {
              Term<?> name = scope.term(label);
              Term<?> annotation = scope.term(type);
              return (value, frame) ->
                  value instanceof Constant constant
                      && constant.label().equals(name)
                      && constant.type().equals(annotation);
            })
        .on(
            PAPP,
            (scope, first, second) -> {
              Matcher head = scope.match(first);
              Matcher argument = scope.match(second);
              return (value, frame) ->
                  value instanceof Applied applied
                      && head.match(applied.head(), frame)
                      && argument.match(applied.argument(), frame);
            });
  }

  /** Data at run time. Applying it only collects the argument. */
  private interface Datum extends Callable {
    @Override
    default Object enter(Object argument) {
      return new Applied(this, argument);
    }
  }

  private record Constant(Term<?> label, Term<?> type) implements Datum {}

  private record Applied(Datum head, Object argument) implements Datum {}
}
