package mdt.core.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Part;
import mdt.api.notation.Notation;
import mdt.api.proof.Script;
import mdt.api.proof.Tactic;
import mdt.api.rule.Atom;
import mdt.api.standard.Exp;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Constructor0;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the declarations of a file mean. */
class FormatTest {
  private static final String SCOPE =
      """
      feature f
      needs ints
      uses application, frames
      sort Row R
      letters Truth t
      syntax
        R ::= <x : T, R>    @list  @name nil link
        T ::= R             @name row
        e ::= a : T         @left 10  @name as
            | a != b        @nonassoc 40  @name ne
            | s             @name str
      judgment ok e   @name ok
      judgment Γ ⊢ R fits   @name fits

      """;

  private static String premise(String text) {
    List<Atom> premises =
        Texts.compose(SCOPE + "conjecture c\n  on ok e\n  given " + text + "\n  then false")
            .obligations()
            .stream()
            .filter(one -> one.theorem().name().equals("c"))
            .findFirst()
            .orElseThrow()
            .theorem()
            .clauses()
            .get(0)
            .hypotheses();
    return Joiner.on(" ").join(premises);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '$',
      textBlock =
          """
      Γ ▷ x : T;                          hasType[Γ, var(x), T]
      (Γ ▷ ((x)) : (T));                  hasType[Γ, var(x), T]
      Gamma1 |- e_2' : S → T;             hasType[Γ1, e2', arrow(S, T)]
      Γ ⊢ e : S : T;                      hasType[Γ, as(e, S), T]
      𝛤 ⊢ 𝑒₁″ : 𝑇′;                       hasType[Γ, e1'', T']
      Γ, x : S, y : T ▷ e : U;            hasType[bindCtx(bindCtx(Γ, x, S), y, T), e, U]
      {Γ, x : S} ▷ e : U;                 hasType[bindCtx(Γ, x, S), e, U]
      ∅, x : S ▷ e : U;                   hasType[bindCtx(emptyCtx, x, S), e, U]
      Γ, x : Δ, y : T ▷ e : U;            hasType[bindCtx(bindCtx(Γ, x, type_env(Δ)), y, T), e, U]
      Γ ▷ d : type_env Δ;                 decType[Γ, d, type_env(Δ)]
      Γ ▷ <x : S, y : T, R> fits;         fits[Γ, link(x, S, link(y, T, R))]
      Γ ▷ e : `Option`;                   hasType[Γ, e, ty(Option)]
      a --> b;                            step[ρ, a, b]
      a −→ b;                             step[ρ, a, b]
      a –> b;                             step[ρ, a, b]
      rho1 ⊢ a ⟶ frame rho, x = v in b;   step[ρ1, a, frame(bindEnv(ρ, x, v), b)]
      a -->* b;                           reaches[ρ, a, b]
      m ≠ n → "a  // b";                  step[ρ, ne(Integer(m), Integer(n)), str(a  // b)]
      x != y;                             DIFFER[x, y]
      Γ(x) = T;                           lookUpCtx[Γ, x, T]
      Γ = Δ;                              EQUAL[Γ, Δ]
      v = -1;                             EQUAL[v, Integer(-1)]
      ok a  ok b;                         ok[a] ok[b]
      Γ  ▷  a  :  T;                      hasType[Γ, a, T]
      ok /* two */ a;                     ok[a]
      ok a and ok b;                      ok[a] ok[b]
      where m < n;                        ordering[m, n, true]
      where m >= n;                       ordering[m, n, false]
      where m > n;                        ordering[n, m, true]
      where m ≤ n;                        ordering[n, m, false]
      m < n is t;                         ordering[m, n, t]
      where 0 <= m < n;                   ordering[m, 0, false] ordering[m, n, true]
      where k = m - n * (m1 + 1);         addition[m1, 1, m2] multiplication[n, m2, m3] subtraction[m, m3, k]
      where m % 2 = 0, s = s1 ++ "+";     remainder[m, 2, 0] joining[s1, +, s]
      """)
  void readsAPremise(String text, String meaning) {
    assertEquals(meaning, premise(text));
  }

  @ParameterizedTest
  @CsvSource({
    "m / n, 7, 2, 3",
    "m / n, -7, 2, -4",
    "m / n, 7, -2, -4",
    "m / n, 7, 0, 0",
    "m % n, -7, 2, 1",
    "m % n, 7, -2, -1",
    "m % n, 7, 0, 7",
    "m - n - 1, 7, 2, 4",
    "-m + n * 2, 7, 2, -3"
  })
  void computes(String expression, int m, int n, String result) {
    String feature =
        "feature f\nneeds ints\nsyntax\n  e ::= op(m, n)\n\n--- T\nΓ ▷ op(m, n) : Int\n\n%s\n--- E\nop(m, n) → k\n";
    String program = "op(" + m + ", " + n + ")";
    assertEquals(
        result, Texts.run(Texts.compose(feature.formatted("where k = " + expression)), program));
    assertEquals(
        result,
        Texts.run(
            Texts.compose(
                feature.formatted("k of m n") + "\nprimitive k of m n\n  where k = " + expression),
            program));
  }

  @Test
  void anEquationPutsOneTermInBothPlaces() {
    Language language =
        Texts.compose(SCOPE + "where m = n    where n = 0    T = Int -> S\n--- R\nok (m + n : T)");
    assertEquals(
        "[] ok[as(_ + _(Integer(0), Integer(0)), arrow(Int, S))]", Texts.rule(language, "R"));
  }

  @Test
  void strictWritesCongruencesInTheOrderGiven() {
    Language language =
        Texts.compose(
            "feature f\nsyntax\n  e ::= mix(a, T, b)  @strict b a  @name mix\n      | in ρ do e  @strict e  @name in");
    assertEquals(
        "[step[ρ, b, b']] step[ρ, mix(a, T, b), mix(a, T, b')]", Texts.rule(language, "E-Mix1"));
    assertEquals(
        "[value[b], step[ρ, a, a']] step[ρ, mix(a, T, b), mix(a', T, b)]",
        Texts.rule(language, "E-Mix2"));
    assertEquals(
        "[step[ρ1, e, e']] step[ρ1, in(ρ, e), in(ρ, e')]", Texts.rule(language, "E-InDo1"));
  }

  @Test
  void namesThatTheAuthorDidNotChooseNeverClash() {
    Language language =
        Texts.compose(
            "feature one\nsyntax\n  e ::= get(e)  @strict e\n      | e.n",
            "feature two\nsyntax\n  e ::= get[e]  @strict e\n      | e.x\n\nproof preservation\n  E-Get1 by auto 2");
    assertTrue(language.rule("one.E-Get1").isPresent() && language.rule("two.E-Get1").isPresent());
    assertTrue(Prover.prove(language).holds());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      nil[T];                     ATOM;     100; nil[_]
      if a then b;                BINDER;   0;   if _ then _
      x := e;                     BINDER;   0;   _ := _
      neg e @prefix;              PREFIX;   90;  neg _
      neg e @prefix 95;           PREFIX;   95;  neg _
      a "@" b @right 30;          RIGHT;    30;  _ @ _
      a ⇒ b @nonassoc 40;         NON_ASSOCIATIVE; 40; _ => _
      "a" e "_";                  ATOM;     100; a _ _
      e!;                         LEFT;     95;  _!
      e as T;                     LEFT;     10;  _ as _
      π₁(e);                      ATOM;     100; π₁(_)
      case a of x => b | y => c;  BINDER;   0;   case _ of _ => _ | _ => _
      """)
  void readsAProduction(String text, Notation.Fixity fixity, int level, String template) {
    Notation notation =
        Iterables.getOnlyElement(
            Iterables.getLast(Texts.compose("feature f\nsyntax\n  e ::= ...\n  | " + text).parts())
                .notations()
                .values());
    assertEquals(
        List.of(fixity, level, template),
        List.of(notation.fixity(), notation.level(), notation.toString()));
  }

  @Test
  void aCalculusStandsOnNoFoundationAndSoDoesWhatNeedsIt() {
    Language language =
        Texts.compose(
            Texts.resource("calculus"),
            "feature more\nneeds calculus\n\nsyntax\n  t ::= id t  @prefix  @strict t\n\nΓ ⊢ t : T\n--- T-Id\nΓ ⊢ id t : T\n\nv value\n--- E-Id\nid v --> v");
    assertEquals(List.of("calculus", "more"), Lists.transform(language.parts(), Part::name));
    assertEquals("λy:o. y", Texts.run(language, "id ((λx:o -> o. x) (λy:o. y))"));
  }

  @Test
  void onlyWhatIsNeededIsInScopeWhateverIsComposed() {
    String message = Texts.refusal(Texts.INTS, "feature f\n\n--- R\nvalue (a + b)");
    assertTrue(message.endsWith("add `needs ints`\n  value (a + b)\n           ^"), message);
    assertEquals(List.of("f", "ints"), Texts.compose("feature f\nneeds ints").features());
  }

  @Test
  void scriptsRunStepByStep() {
    String lemma =
        """
        feature f
        needs ints
        theorem "sums step"
          on     value a
          given  Γ ▷ a : Int
          then   exists n. a = n and (exists e'. a + 1 → e') or false
          by     %s
        lemma literal
          on     value v
          given  Γ ▷ v : Int
          then   exists n. v = n
        """;
    Language language =
        Texts.compose(
            lemma.formatted(
                "have value a; invert(Γ ▷ a : Int)\n    have n = n then using literal"));
    Script script =
        Iterables.getLast(
                language.parts().stream().filter(part -> part.name().equals("f")).toList())
            .statements()
            .get(0)
            .byDefault();
    assertEquals(
        List.of(Tactic.Have.class, Tactic.Invert.class, Tactic.Have.class, Tactic.Auto.class),
        Lists.transform(script.steps(), Object::getClass));
    assertEquals("[literal]", script.lemmas().toString());
    assertTrue(Prover.prove(language).holds());
    assertFalse(Prover.prove(Texts.compose(lemma.formatted("hypothesis"))).holds());
  }

  @Test
  void javaAndTextFillOneDefinition() {
    Feature both =
        Inline.feature(
            "both",
            feature -> {
              Constructor0<Exp> seven = Vocabulary.EXP.constructor("seven");
              feature.syntax(seven, Notation.atom("seven"));
              feature.read("needs ints\n\n--- T\nΓ ▷ seven : Int\n\n--- E\nseven → 7");
            });
    assertEquals("8", Texts.run(Language.compose(List.of(both), Texts.reserve()), "seven + 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
    n | yes | succ e @prefix;      [_, yes, succ _]
    ... | no;                      [no]
    m | n @nonassoc 40;            [_ | _]
    a | b @left 30;                [_ | _]
    {x | yes};                     [{_ | yes}]
    yes "|" no;                    [yes | no]
    """)
  void aBarPartsProductionsOnlyBesideAConstantOrALiteral(String text, String templates) {
    assertEquals(
        templates,
        Iterables.getLast(Texts.compose("feature f\nsyntax\n  e ::= " + text).parts())
            .notations()
            .values()
            .toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x \"|\" done",
        "yes \"|\" no",
        "e1 | e2 @left 4",
        "pick e1 \"|\" n \"|\" e2",
        "pick e @shown e \"|\" done"
      })
  void aBarInAProductionIsWrittenSoThatItReadsBack(String production) {
    Transcript written =
        Iterables.getOnlyElement(
            Transcript.of(Texts.compose("feature f\nsyntax\n  e ::= " + production)));
    assertEquals(List.of(), written.faults(), written::text);
  }
}
