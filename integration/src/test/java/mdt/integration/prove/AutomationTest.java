package mdt.integration.prove;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Application.ARROW;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Frames.FRAME;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.U;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.b_;
import static mdt.api.standard.Metavariables.c;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.m;
import static mdt.api.standard.Metavariables.n;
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
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.notation.Precedence;
import mdt.api.rule.Primitive;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.integration.Features;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;

/** Features in styles that the shipped ones do not use are proved with no script at all. */
class AutomationTest {
  private static final Term<Typ> INT = TYP.constructor("Int").of();
  private static final Constructor1<BigInteger, Exp> LIT = EXP.constructor("lit", Sort.INTEGER);
  private static final Term<BigInteger> ZERO = Sort.INTEGER.literal(BigInteger.ZERO);

  private static List<String> openCases(Consumer<Definition> body) {
    List<Feature> features = new ArrayList<>(Features.ALL);
    features.removeIf(feature -> feature.name().equals("patterns"));
    features.add(Inline.feature("new", body));
    return Prover.prove(Language.compose(features)).verdicts().stream()
        .flatMap(verdict -> verdict.open().stream())
        .map(open -> open.theorem() + "/" + open.rule())
        .toList();
  }

  @Test
  void aBinderThatStepsUnderItself() {
    Constructor3<Name, Exp, Exp, Exp> with = EXP.constructor("with", Sort.NAME, EXP, EXP);
    assertEquals(
        List.of(),
        openCases(
            feature -> {
              feature.syntax(with, binder("with _ = _ do _"));
              feature.rules(congruence("E-With", with, 1));
              feature.rules(
                  rule("T-With")
                      .given(hasType(G, a, S), hasType(TYPES.bind(G, x, S), b, T))
                      .conclude(hasType(G, with.of(x, a, b), T)),
                  rule("E-WithBody")
                      .given(value(v), step(VALUES.bind(rho, x, v), b, b_))
                      .conclude(step(rho, with.of(x, v, b), with.of(x, v, b_))),
                  rule("E-With")
                      .given(value(v), value(b))
                      .conclude(step(rho, with.of(x, v, b), b)));
            }));
  }

  @Test
  void aLoopThatComparesALiteralWithZero() {
    Constructor3<Exp, Exp, Exp, Exp> repeat = EXP.constructor("repeat", EXP, EXP, EXP);
    Primitive.Unary<BigInteger, BigInteger> less =
        Primitive.unary(
            "pred",
            "_2 precedes _1",
            Sort.INTEGER,
            Sort.INTEGER,
            count -> count.subtract(BigInteger.ONE));
    assertEquals(
        List.of(),
        openCases(
            feature -> {
              feature.syntax(repeat, binder("repeat _ times _ from _"));
              feature.rules(congruence("E-Repeat", repeat, 0));
              feature.rules(
                  rule("T-Repeat")
                      .given(hasType(G, a, INT), hasType(G, b, ARROW.of(T, T)), hasType(G, c, T))
                      .conclude(hasType(G, repeat.of(a, b, c), T)),
                  rule("E-RepeatZero").conclude(step(rho, repeat.of(LIT.of(ZERO), b, c), c)),
                  rule("E-RepeatMore")
                      .given(differ(n, ZERO), less.of(n, m))
                      .conclude(
                          step(
                              rho,
                              repeat.of(LIT.of(n), b, c),
                              repeat.of(LIT.of(m), b, APPLY.of(b, c)))));
            }));
  }

  @Test
  void anOperatorWithTwoTypingRules() {
    Constructor0<Typ> text = TYP.constructor("Text");
    Constructor1<String, Exp> quoted = EXP.constructor("quoted", Sort.TEXT);
    Constructor1<Exp, Exp> size = EXP.constructor("size", EXP);
    Primitive.Unary<String, BigInteger> length =
        Primitive.unary(
            "length",
            "_2 is the length of _1",
            Sort.TEXT,
            Sort.INTEGER,
            string -> BigInteger.valueOf(string.length()));
    Var<String> s = Sort.TEXT.variable("s");
    assertEquals(
        List.of(),
        openCases(
            feature -> {
              feature.syntax(text, atom("Text"));
              feature.syntax(quoted, atom("_"));
              feature.syntax(size, prefix(Precedence.APPLICATION, "size _"));
              feature.rules(congruence("E-Size", size, 0));
              feature.rules(
                  rule("V-Text").conclude(value(quoted.of(s))),
                  rule("T-Text").conclude(hasType(G, quoted.of(s), text.of())),
                  rule("T-SizeText")
                      .given(hasType(G, a, text.of()))
                      .conclude(hasType(G, size.of(a), INT)),
                  rule("T-SizeInt").given(hasType(G, a, INT)).conclude(hasType(G, size.of(a), INT)),
                  rule("E-SizeText")
                      .given(length.of(s, n))
                      .conclude(step(rho, size.of(quoted.of(s)), LIT.of(n))),
                  rule("E-SizeInt").conclude(step(rho, size.of(LIT.of(n)), LIT.of(n))));
            }));
  }

  @Test
  void aNewKindOfFunction() {
    Constructor2<Exp, Exp, Exp> compose = EXP.constructor("compose", EXP, EXP);
    assertEquals(
        List.of(),
        openCases(
            feature -> {
              feature.syntax(compose, left(Precedence.LIST, "_ >> _"));
              feature.rules(congruence("E-Compose", compose, 0, 1));
              feature.rules(
                  rule("V-Compose").given(value(a), value(b)).conclude(value(compose.of(a, b))),
                  rule("T-Compose")
                      .given(hasType(G, a, ARROW.of(S, T)), hasType(G, b, ARROW.of(T, U)))
                      .conclude(hasType(G, compose.of(a, b), ARROW.of(S, U))),
                  rule("E-Compose")
                      .given(value(a), value(b), value(v))
                      .conclude(
                          step(rho, APPLY.of(compose.of(a, b), v), APPLY.of(b, APPLY.of(a, v)))));
            }));
  }

  @Test
  void thunksThatCaptureTheEnvironment() {
    Constructor1<Typ, Typ> lazy = TYP.constructor("lazy", TYP);
    Constructor1<Exp, Exp> delay = EXP.constructor("delay", EXP);
    Constructor2<Env, Exp, Exp> thunk = EXP.constructor("thunk", ENV, EXP);
    Constructor1<Exp, Exp> force = EXP.constructor("force", EXP);
    assertEquals(
        List.of(),
        openCases(
            feature -> {
              feature.syntax(lazy, prefix(Precedence.APPLICATION, "Lazy _"));
              feature.syntax(delay, binder("delay _"));
              feature.syntax(thunk, binder("thunk _ _"));
              feature.syntax(force, binder("force _"));
              feature.rules(congruence("E-Force", force, 0));
              feature.rules(
                  rule("V-Thunk").conclude(value(thunk.of(rho, e))),
                  rule("T-Delay")
                      .given(hasType(G, e, T))
                      .conclude(hasType(G, delay.of(e), lazy.of(T))),
                  rule("T-Thunk")
                      .given(envType(rho, G1), hasType(G1, e, T))
                      .conclude(hasType(G, thunk.of(rho, e), lazy.of(T))),
                  rule("T-Force")
                      .given(hasType(G, e, lazy.of(T)))
                      .conclude(hasType(G, force.of(e), T)),
                  rule("E-Delay").conclude(step(rho, delay.of(e), thunk.of(rho, e))),
                  rule("E-Force")
                      .conclude(step(rho, force.of(thunk.of(rho1, e)), FRAME.of(rho1, e))));
            }));
  }

  @Test
  void aMissingStepRuleOpensProgressAlone() {
    Constructor1<Exp, Exp> not = EXP.constructor("not", EXP);
    Term<Typ> bool = TYP.constructor("Bool").of();
    assertEquals(
        List.of("progress/T-Not"),
        openCases(
            feature -> {
              feature.syntax(not, prefix(Precedence.APPLICATION, "not _"));
              feature.rules(congruence("E-Not", not, 0));
              feature.rules(
                  rule("T-Not").given(hasType(G, a, bool)).conclude(hasType(G, not.of(a), bool)),
                  rule("E-NotTrue")
                      .conclude(
                          step(
                              rho,
                              not.of(EXP.constructor("true").of()),
                              EXP.constructor("false").of())));
            }));
  }
}
