package mdt.example.stlc;

import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Metavariables.y;
import static mdt.example.stlc.Syntax.ANSWER;
import static mdt.example.stlc.Syntax.BOUND;
import static mdt.example.stlc.Syntax.CALL;
import static mdt.example.stlc.Syntax.CONS;
import static mdt.example.stlc.Syntax.CONSTANT;
import static mdt.example.stlc.Syntax.ERROR;
import static mdt.example.stlc.Syntax.G;
import static mdt.example.stlc.Syntax.HD;
import static mdt.example.stlc.Syntax.INT;
import static mdt.example.stlc.Syntax.IS_VALUE;
import static mdt.example.stlc.Syntax.LIST;
import static mdt.example.stlc.Syntax.M;
import static mdt.example.stlc.Syntax.N;
import static mdt.example.stlc.Syntax.REDUCES;
import static mdt.example.stlc.Syntax.S;
import static mdt.example.stlc.Syntax.T;
import static mdt.example.stlc.Syntax.TL;
import static mdt.example.stlc.Syntax.TO;
import static mdt.example.stlc.Syntax.TYPED;
import static mdt.example.stlc.Syntax.V;
import static mdt.example.stlc.Syntax.W;
import static mdt.example.stlc.Syntax.WITH;
import static mdt.example.stlc.Syntax.call;

import java.util.List;
import mdt.api.rule.Rule;

/** The nine bugs of the stlc+lists model in PLT Redex's benchmark. */
public final class Bugs {
  private Bugs() {}

  /** Returns, for each bug in order, the rules that replace those of the same names. */
  public static List<List<Rule>> all() {
    return List.of(
        List.of(
            rule("Ty-Call")
                .given(TYPED.of(G, M, TO.of(S, T)), TYPED.of(G, N, T))
                .conclude(TYPED.of(G, CALL.of(M, N), T))),
        List.of(without("Val-Cons2")),
        List.of(
            rule("Ty-Call")
                .given(TYPED.of(G, M, TO.of(T, S)), TYPED.of(G, N, S))
                .conclude(TYPED.of(G, CALL.of(M, N), T))),
        List.of(
            rule("K-Cons")
                .conclude(CONSTANT.of(CONS.of(), TO.of(INT.of(), TO.of(LIST.of(), INT.of()))))),
        List.of(
            rule("R-Tl")
                .given(IS_VALUE.of(V), IS_VALUE.of(W))
                .conclude(REDUCES.of(call(TL, call(CONS, V, W)), V))),
        List.of(
            rule("R-Hd").given(IS_VALUE.of(V)).conclude(REDUCES.of(call(HD, call(CONS, V)), V))),
        List.of(without("R-Argument"), without("F-Argument")),
        List.of(rule("Bound-Here").conclude(BOUND.of(WITH.of(G, x, T), x, INT.of()))),
        List.of(rule("Bound-There").conclude(BOUND.of(WITH.of(G, y, T), x, T))));
  }

  /** Removes a rule, by replacing it with one that says nothing new. */
  private static Rule without(String name) {
    return rule(name).conclude(ANSWER.of(ERROR.of()));
  }
}
