package mdt.core.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.util.HashMap;
import mdt.api.define.Part;
import mdt.api.eval.Callable;
import mdt.api.eval.Data;
import mdt.api.eval.Evaluation;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms become run-time values, and those become the same terms again. */
final class ReifierTest {
  private static final Language LANGUAGE = EvalFixtures.MIXED;

  private final Evaluation written =
      Evaluation.coproduct(Lists.transform(LANGUAGE.parts(), Part::evaluation));
  private final Dispatcher dispatcher =
      new Dispatcher(new CasePlans(new Semantics(LANGUAGE, Solver.of(LANGUAGE), written)));

  /** A dispatcher gets its linker from the first program that it compiles. */
  @BeforeEach
  void link() {
    assertTrue(written.toplevel(dispatcher).compile(parse("0")).isPresent());
  }

  private static Term<?> parse(String program) {
    return EvalFixtures.parse(LANGUAGE, program);
  }

  /** Each reifier is new, so that it cannot answer from what it remembers. */
  private Reifier reifier() {
    return new Reifier(dispatcher, new HashMap<>());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7",
        "123456789012345678901234567890",
        "pair(1, pair(2, 3))",
        "delay (1 - 2)",
        "pair(delay (first pair(1, 2)), 3)"
      })
  void aValueSurvivesTheRoundTrip(String value) {
    Term<?> term = parse(value);
    Object reflected = reifier().reflect(term);
    assertFalse(reflected instanceof Term);
    assertEquals(term, reifier().reify(reflected, term.sort()));
  }

  @Test
  void valuesHaveTheFormThatWrittenCasesUse() {
    Data pair = assertInstanceOf(Data.class, reifier().reflect(parse("pair(1, delay 2)")));
    assertEquals(1L, pair.field(0));
    assertInstanceOf(Suspended.class, assertInstanceOf(Data.class, pair.field(1)).field(0));
  }

  @Test
  void aReifiedValueIsReflectedAsItself() {
    Term<?> term = parse("pair(1, 2)");
    Object value = reifier().reflect(term);
    Reifier reifier = reifier();
    assertSame(value, reifier.reflect(reifier.reify(value, term.sort())));
  }

  @Test
  void sharingIsKeptBothWays() {
    Node<?> leaf = (Node<?>) parse("pair(1, 2)");
    Term<?> doubled = leaf.constructor().apply(leaf, leaf);
    Data value = (Data) reifier().reflect(doubled);
    assertSame(value.field(0), value.field(1));
    Node<?> term = (Node<?>) reifier().reify(value, doubled.sort());
    assertSame(term.argument(0), term.argument(1));
  }

  @Test
  void aTermThatIsNoValueIsLeftToTheRules() {
    Term<?> redex = parse("pair(1 - 1, 2)");
    assertThrows(Restart.class, () -> reifier().reflect(redex));
  }

  @Test
  void soIsAValueThatHasNoTerm() {
    Callable opaque = argument -> argument;
    Sort<?> sort = parse("0").sort();
    assertThrows(Restart.class, () -> reifier().reify(opaque, sort));
  }
}
