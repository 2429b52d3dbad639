package mdt.core.print;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.binder;
import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.notation.Notation.right;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.c;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.step;
import static mdt.core.Arithmetic.SUB;
import static mdt.core.Arithmetic.number;
import static mdt.testing.Inline.feature;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.standard.Application;
import mdt.api.standard.Exp;
import mdt.api.standard.Variables;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.Arithmetic;
import mdt.core.Messages;
import mdt.core.compose.Language;
import mdt.core.parse.Parser;
import mdt.core.text.Source;
import mdt.testing.Golden;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
  private static Feature notation(String name, Notation notation) {
    Constructor<?> constructor =
        switch (notation.template().holes().size()) {
          case 0 -> EXP.constructor(name);
          case 1 -> EXP.constructor(name, EXP);
          case 2 -> EXP.constructor(name, EXP, EXP);
          default -> EXP.constructor(name, EXP, EXP, EXP);
        };
    return feature(name, own -> own.syntax(constructor, notation));
  }

  private static final Language LANGUAGE =
      Arithmetic.with(
          own -> own.include(Application.APPLICATION, Variables.VARIABLES),
          notation("when", binder("if _ then _")),
          notation("ite", binder("if _ then _ else _")),
          notation("cat", right(Precedence.SUM, "_ ++ _")),
          notation("aneg", prefix(95, "-_")),
          notation("not", prefix(95, "!_")),
          notation("fact", left(95, "_!")),
          notation("first", left(95, "_.1")),
          notation("nth", atom("_[_]")),
          notation("box", atom("[_]")),
          notation("half", left(95, "_/")),
          notation("arrows", left(Precedence.SUM, "_ →* _")));

  private static Term<?> parse(String text) {
    return Parser.of(LANGUAGE).parse(EXP, Source.of("p", text)).term();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          if a then (if b then c) else d = ite(var(a), when(var(b), var(c)), var(d))
          if a then if b then c else d = when(var(a), ite(var(b), var(c), var(d)))
          (1 ++ 2 ++ 3) - 4 = sub(cat(lit(1), cat(lit(2), lit(3))), lit(4))
          1 ++ 2 - 3 = cat(lit(1), sub(lit(2), lit(3)))
          5 - 3 = sub(lit(5), lit(3))
          a (-b) = app(var(a), aneg(var(b)))
          -3 = lit(-3)
          -(3) = aneg(lit(3))
          a !b = app(var(a), not(var(b)))
          (a!) b = app(fact(var(a)), var(b))
          5.1.1 = first(first(lit(5)))
          a[b] = nth(var(a), var(b))
          a ([b]) = app(var(a), box(var(b)))
          a/ / = half(half(var(a)))
          a →* b = arrows(var(a), var(b))
          """)
  void readsAndPrintsWithTheFewestParentheses(String text, String tree) {
    assertEquals(tree, parse(text).toString());
    Printer printer = Printer.of(LANGUAGE);
    assertEquals(
        List.of(text, text, text),
        List.of(printer.print(parse(text)), printer.brief(parse(text)), printer.show(parse(text))));
  }

  @Test
  void rulesGetTheirParenthesesToo() {
    var cat = EXP.constructor("cat", EXP, EXP);
    assertEquals(
        "ρ ▷ (a ++ b) - c → a", Printer.of(LANGUAGE).print(step(rho, SUB.of(cat.of(a, b), c), a)));
  }

  @Test
  void aDeepTermThatNeedsThemAtEveryLevelParsesBack() {
    var cat = EXP.constructor("cat", EXP, EXP);
    Term<Exp> term = number(0);
    for (int i = 0; i < 10_000; i++) {
      term = SUB.of(cat.of(term, number(1)), number(2));
    }
    assertEquals(term, parse(Printer.of(LANGUAGE).print(term)));
  }

  @Test
  void whatCannotWorkIsRefusedWithBothParties() {
    Golden.verify(
        "print/refusals",
        Stream.of(
                List.of(notation("comment", prefix(90, "// _"))),
                List.of(notation("block", left(90, "_ /* _"))),
                List.of(notation("quote", prefix(90, "\" _"))),
                List.of(notation("greek", atom("aλb"))),
                List.of(notation("zero", atom("0"))),
                List.of(notation("group", atom("(_)"))),
                List.of(notation("nothing", atom("_"))),
                List.of(notation("pair", atom("(_, _)")), notation("comma", right(10, "_, _"))),
                List.of(notation("call", left(95, "_(_)")), notation("apply", left(90, "_ _"))))
            .map(
                features ->
                    Messages.refusal(
                        Iterables.toArray(
                            Iterables.concat(features, List.of(Arithmetic.FEATURE)),
                            Feature.class)))
            .collect(Collectors.joining("\n\n")));
  }
}
