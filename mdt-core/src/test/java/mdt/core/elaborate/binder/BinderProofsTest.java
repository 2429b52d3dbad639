package mdt.core.elaborate.binder;

import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.a_;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Textbook.TERM_VARIABLE;
import static mdt.api.standard.Textbook.TEXTBOOK;
import static mdt.api.standard.Textbook.step;
import static mdt.api.standard.TypeVariables.TYPE_VARIABLE;
import static mdt.api.standard.TypeVariables.TYPE_VARIABLES;
import static mdt.api.standard.TypeVariables.X;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.define.Binding;
import mdt.api.define.Part;
import mdt.api.notation.Notation;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Constructor4;
import mdt.api.syntax.Label;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.Messages;
import mdt.core.audit.Audit;
import mdt.core.certify.Certifier;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.coq.CoqExport;
import mdt.core.file.Texts;
import mdt.core.file.Transcript;
import mdt.core.print.Printer;
import mdt.core.prove.Prover;
import mdt.core.rule.Mentions;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.testing.Coq;
import mdt.testing.Golden;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What composition makes of rules with binders, and what is then proved. */
class BinderProofsTest {
  private static String elaborated(Language language, String rule) {
    Printer printer = Printer.of(language);
    return Mentions.atoms(language.rule(rule).orElseThrow()).stream()
        .map(printer::print)
        .collect(Collectors.joining("  /  "));
  }

  @Test
  void aLetterFromOutsideABinderIsShifted() {
    Language language =
        Texts.compose(
            SystemF.TEXT,
            Texts.resource("binders/recursion"),
            Texts.resource("binders/quantifiers"));
    Golden.verify(
        "binders/elaborated",
        Stream.of(
                "T-TAbs",
                "T-Both",
                "T-PFun",
                "E-Inst",
                "E-Eta",
                "E-Seq",
                "E-Split",
                "E-Rec",
                "Ctx-There")
            .map(rule -> rule + ": " + elaborated(language, rule))
            .collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"recursion", "quantifiers"})
  void isProvedWithNoLemma(String name) {
    Audit audit = Audit.of(Texts.compose(SystemF.TEXT, Texts.resource("binders/" + name)));
    assertTrue(audit.holds());
    assertEquals(List.of(), audit.warnings());
  }

  @Test
  void twoAnnotationsBindOneNameInTwoArguments() {
    Language language =
        Texts.compose(
            SystemF.TEXT,
            """
        feature twice
        needs f
        syntax
          e ::= with x = a apply b to c  @bind x in b  @bind x in c

        Γ ⊢ a : U    Γ, x : U ⊢ b : S -> T    Γ, x : U ⊢ c : S
        --- T-With
        Γ ⊢ with x = a apply b to c : T

        --- E-With
        with x = a apply b to c → ([x ↦ a]b) ([x ↦ a]c)
        """);
    assertTrue(Audit.of(language).holds());
    assertEquals(
        "fun y : A => y",
        Texts.run(
            language, "with x = (fun y : A => y) apply (fun g : A -> A => fun y : A => y) to x"));
  }

  @Test
  void aSecondCallOfBindsWidensTheScope() {
    Constructor3<Name, Exp, Exp, Exp> both =
        Vocabulary.EXP.constructor("both", Sort.NAME, Vocabulary.EXP, Vocabulary.EXP);
    Part part =
        Part.define(
            "twice",
            feature -> {
              feature.binds(both, 0, 1);
              feature.binds(both, 0, 2, 1);
            });
    assertEquals(List.of(new Binding(both, 0, List.of(1, 2))), part.bindings());
  }

  @Test
  void aLetterOutsideItsBinderCannotMentionTheVariable() {
    Language language =
        Texts.compose(
            SystemF.TEXT,
            """
        feature eta
        needs f
        syntax
          e ::= short e  @prefix

        Γ ⊢ e : T
        --- T-Short
        Γ ⊢ short e : T

        --- E-Short
        short (fun x : T => e x) → e
        """);
    assertEquals(List.of(), language.doubts());
    assertEquals("fun y : A => y", Texts.run(language, "short (fun x : A => (fun y : A => y) x)"));
    assertTrue(Texts.run(language, "short (fun x : A => (fun y : A => x) x)").startsWith("stuck"));
  }

  @Test
  void aForgottenSubstitutionIsWarnedOf() {
    Language language =
        Texts.compose(
            SystemF.TEXT.replace("e [S] : [X ↦ S]T", "e [S] : T").replace("→ [x ↦ v]e", "→ e"));
    Golden.verify(
        "binders/doubts",
        language.doubts().stream()
            .map(doubt -> doubt.getKey() + ": " + doubt.getValue())
            .collect(Collectors.joining("\n")));
  }

  @Test
  void whatAFoundationCannotDoIsRefused() {
    Golden.verify(
        "binders/foundations",
        String.join(
            "\n",
            Texts.refusal("feature f\nsyntax\n  e ::= fun x => e  @bind x in e"),
            Texts.refusal("feature f\nsyntax\n  T ::= all C. T  @bind C in T"),
            Texts.refusal("feature f\nfoundation textbook\nsyntax\n  T ::= typeof e"),
            Texts.refusal(SystemF.TEXT, "feature g\nfoundation standard")));
  }

  @Test
  void aFileThatNamesNoFoundationTakesTheOthers() {
    String neutral = "feature u\nsyntax\n  e ::= not e  @prefix  @strict e";
    assertEquals(
        2,
        Texts.compose(neutral, SystemF.TEXT)
            .rule("E-Not1")
            .orElseThrow()
            .conclusion()
            .arguments()
            .size());
    assertEquals(
        3, Texts.compose(neutral).rule("E-Not1").orElseThrow().conclusion().arguments().size());
  }

  @Test
  void isWrittenAsAFileAndReadBack() {
    Transcript.of(Texts.compose(SystemF.TEXT, Texts.resource("binders/quantifiers")))
        .forEach(one -> assertEquals(List.of(), one.faults(), one.text()));
  }

  @Test
  void javaDeclaresBindersToo() {
    Constructor2<Label, Typ, Typ> all =
        Vocabulary.TYP.constructor("all", Sort.LABEL, Vocabulary.TYP);
    Constructor4<Label, Name, Typ, Exp, Exp> fun =
        Vocabulary.EXP.constructor("fun", Sort.LABEL, Sort.NAME, Vocabulary.TYP, Vocabulary.EXP);
    Constructor3<Exp, Typ, Exp, Exp> call =
        Vocabulary.EXP.constructor("call", Vocabulary.EXP, Vocabulary.TYP, Vocabulary.EXP);
    Language language =
        Language.compose(
            List.of(
                new Inline(
                    "generic",
                    List.of(TEXTBOOK),
                    feature -> {
                      feature.include(TYPE_VARIABLES);
                      feature.syntax(all, Notation.binder("from _ . _"));
                      feature.syntax(fun, Notation.binder("fun _ (_ : _) => _"));
                      feature.syntax(call, Notation.atom("call(_, _, _)"));
                      feature.binds(all, 0, 1);
                      feature.binds(fun, 0, 2, 3);
                      feature.binds(fun, 1, 3);
                      Term<Typ> own = Vocabulary.NAMED_TYPE.of(X);
                      feature.rules(
                          rule("V-Fun").conclude(value(fun.of(X, x, T, e))),
                          rule("T-Fun")
                              .given(hasType(TYPES.bind(G, x, own), e, T))
                              .conclude(hasType(G, fun.of(X, x, own, e), all.of(X, T))),
                          rule("T-Call")
                              .given(hasType(G, a, all.of(X, T)), hasType(G, b, S))
                              .conclude(
                                  hasType(G, call.of(a, S, b), TYPE_VARIABLE.substitute(X, S, T))),
                          rule("E-Call1")
                              .given(step(a, a_))
                              .conclude(step(call.of(a, S, b), call.of(a_, S, b))),
                          rule("E-Call")
                              .conclude(
                                  step(
                                      call.of(fun.of(X, x, T, e), S, b),
                                      TERM_VARIABLE.substitute(
                                          x, b, TYPE_VARIABLE.substitute(X, S, e)))));
                    })));
    assertTrue(Prover.prove(language).holds());
    assertEquals(
        "fun B (b : B) => b : from C . C",
        Messages.run(
            language, "call(fun A (a : A) => a, from C . C, fun B (b : B) => b)", Engine.ALGEBRA));
  }

  @Test
  void inductionOnSyntaxCoversBindersAndBoundVariables(@TempDir Path folder) throws Exception {
    Language language = Texts.compose(Texts.resource("binders/untyped"));
    Transcript written = Transcript.of(language).get(0);
    assertEquals(List.of(), written.faults());
    assertTrue(written.text().contains("\n  on     M\n"), written::text);
    Coq.assertClosed(CoqExport.write(language, Prover.prove(language), folder).get(0));
    assertEquals("lam y1. y y1", Texts.run(language, "(lam x. lam y. x y) y"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let a = true in let b = true in let c = false in {b, {a, c}}",
        "(fun f : Bool -> Bool -> Bool => fun z : Bool => f) (fun a : Bool => fun b : Bool => a) true false true",
        "(tfun A => fun a : A => tfun B => tfun C => fun b : B => let c = {a, b} in c.1) [forall D. D -> D] (tfun E => fun e : E => e) [Bool] [A] true"
      })
  void theProofCarriesATypingOverEachStep(String program) {
    Interpreter interpreter = Interpreter.of(SystemF.LANGUAGE);
    Certifier.Follower typing =
        Certifier.of(SystemF.LANGUAGE, Prover.prove(SystemF.LANGUAGE))
            .along(interpreter.typing(SystemF.parse(program)).orElseThrow());
    Outcome outcome =
        interpreter.trace(
            Source.of("p", program), 100, step -> typing.advance(interpreter.derivation(step)));
    assertEquals(
        outcome.value().orElseThrow(),
        DerivationChecker.check(SystemF.LANGUAGE, typing.typing()).argument(1));
  }
}
