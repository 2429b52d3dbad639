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
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.search.Counterexample;
import mdt.core.search.Finding;
import mdt.core.search.Tester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The nine bugs of the stlc+lists model in PLT Redex's benchmark. */
final class StlcListsTest {
  private static final Language CORRECT = Language.compose(List.of(new StlcLists()));

  static List<List<Rule>> bugs() {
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

  @ParameterizedTest(name = "bug {index}")
  @MethodSource("bugs")
  void findsTheBug(List<Rule> changes) {
    Language language = CORRECT;
    for (Rule change : changes) {
      language = language.withRule(change);
    }
    List<String> programs =
        Tester.of(language).test(1, 5_000).findings().stream()
            .filter(finding -> finding.kind() == Finding.Kind.STATED)
            .flatMap(finding -> finding.counterexample().flatMap(Counterexample::program).stream())
            .map(Counterexample.Program::text)
            .toList();
    assertTrue(programs.stream().anyMatch(text -> text.length() <= 80), programs.toString());
  }

  @Test
  void theCorrectCalculusPasses() {
    assertEquals(
        List.of(),
        Tester.of(CORRECT).test(1, 500).findings().stream().filter(Finding::failed).toList());
  }
}
