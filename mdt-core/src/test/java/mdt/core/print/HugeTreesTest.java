package mdt.core.print;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.file.Texts;
import mdt.core.limit.DeepStack;
import mdt.core.notation.Style;
import mdt.core.notation.VisibleParts;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;

/** Terms that are small graphs, but trees that no memory holds. */
class HugeTreesTest {
  private static final String F = Texts.resource("binders/f");
  private static final String BOX =
      """
      feature box
      needs f
      syntax
        e ::= box[T]  @shown <box>

      --- V-Box
      value box[T]

      --- T-Box
      Γ ⊢ box[T] : Bool
      """;
  private static final String UNMODED =
      """
      feature open
      needs f
      syntax
        e ::= lam x => e  @bind x in e

      Γ, x : S ⊢ e : T
      --- T-Lam
      Γ ⊢ lam x => e : S -> T
      """;
  private static final Language LANGUAGE = Texts.compose(F, BOX);
  private static final Printer PRINTER = Printer.of(LANGUAGE);

  /** Each level doubles the type that stands for A in the body, under binders. */
  private static String doubling(int levels, String body) {
    return "(tfun A => ".repeat(levels)
        + body
        + ") [(forall Be. A * Be) * (forall C. A)]".repeat(levels - 1)
        + ") [Bool]";
  }

  private static String pairs(String last) {
    return IntStream.range(0, 40)
            .mapToObj(i -> "let x%d = {x%d, x%d} in ".formatted(i + 1, i, i))
            .collect(joining())
        + last;
  }

  private static Outcome run(Language language, String program) {
    return Interpreter.of(language).run(Source.of("p", program), Engine.RULES, 1000);
  }

  @Test
  void aTypeWithBindersIsRefusedBeforeItsVariablesAreNamed() {
    Term<?> type =
        run(LANGUAGE, "tfun D => " + doubling(40, "fun a : A * D => a")).type().orElseThrow();
    assertTrue(
        assertThrows(LimitExceeded.class, () -> PRINTER.print(type))
            .getMessage()
            .startsWith("printing limit"));
    assertTrue(PRINTER.brief(type).startsWith("forall D. "));
  }

  @Test
  void theEstimateIsJustBelowTheLengthOfTheText() {
    Term<?> type = run(LANGUAGE, doubling(12, "fun a : A => a")).type().orElseThrow();
    VisibleParts visible = new VisibleParts(LANGUAGE.grammar(), Style.EXACT);
    long length = PRINTER.print(type).length();
    long estimate = DeepStack.call(() -> visible.leastLength(type));
    assertTrue(estimate <= length && estimate > 0.95 * length, estimate + " for " + length);
  }

  /** The variable of the outermost binder occurs in every part, so no part is closed. */
  private static Term<?> hugeBox() {
    String program = doubling(40, "box[A]");
    String open = program.substring(0, program.length() - "[Bool]".length());
    return run(LANGUAGE, "(tfun E => " + open + "[forall G. G * E]) [Bool]").value().orElseThrow();
  }

  @Test
  void whatAResultHidesCostsNothing() {
    assertEquals("<box>", PRINTER.show(hugeBox()));
  }

  @Test
  void anExcerptShowsTheTopOfAHugePart() {
    String excerpt = PRINTER.excerpt(hugeBox(), List.of(0), false).toString();
    assertTrue(
        excerpt.startsWith("box[(forall Be. (forall Be. ") && excerpt.length() < 400, excerpt);
  }

  @Test
  void unificationKeepsAnOpenTypeShared() {
    Interpreter interpreter = Interpreter.of(Texts.compose(F, UNMODED));
    for (String program :
        List.of(
            "lam x0 => " + pairs("x40"),
            "lam x0 => (tfun A => " + pairs("tfun B => x40") + ") [Bool]")) {
      assertEquals(Outcome.Status.OK, interpreter.type(Source.of("p", program)).status());
    }
  }

  @Test
  void unificationGivesUpOnAResultThatIsAHugeTree() {
    Outcome outcome = run(Texts.compose(F, UNMODED), "let x0 = true in " + pairs("x40"));
    assertEquals(Outcome.Status.LIMIT, outcome.status());
    assertTrue(outcome.problem().orElseThrow().message().contains("too large as a tree"));
  }
}
