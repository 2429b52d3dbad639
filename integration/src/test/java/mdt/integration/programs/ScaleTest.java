package mdt.integration.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.limit.Limits;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.integration.Features;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Large programs give the right result, and those past a limit name it. The benchmarks time them.
 */
class ScaleTest {
  private static final int LARGE = 100_000;
  private static final Language ALL = Language.compose(Features.ALL);
  private static final Interpreter INTERPRETER = Interpreter.of(ALL);

  private static Outcome run(String text, Engine engine) {
    return INTERPRETER.run(Source.of("p.mdt", text), engine, Long.MAX_VALUE);
  }

  private static String value(String text, Engine engine) {
    Outcome outcome = run(text, engine);
    return outcome
        .value()
        .map(Printer.of(ALL)::show)
        .orElseGet(() -> outcome.problem().orElseThrow().message());
  }

  private static void assertLimit(String name, String text, Engine engine) {
    Outcome outcome = run(text, engine);
    assertEquals(Outcome.Status.LIMIT, outcome.status());
    assertTrue(
        outcome.problem().orElseThrow().message().startsWith(name + " limit"),
        outcome.problem().orElseThrow().message());
  }

  private static String joined(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void manyBindingsAreEachFoundWithTheirNewestValue(Engine engine) {
    String bindings =
        joined(LARGE, "; ", i -> "(x" + i % (LARGE / 2) + " : Int) = " + i / (LARGE / 2));
    assertEquals(
        "50000",
        value("let " + bindings + " in " + joined(LARGE / 2, " + ", i -> "x" + i), engine));
  }

  @ParameterizedTest
  @EnumSource
  void declarationsNestedToTheRight(Engine engine) {
    int count = LARGE / 5;
    String nest =
        "let "
            + joined(count, "; (", i -> "(x" + i % (count - 1) + " : Int) = " + i)
            + ")".repeat(count - 1)
            + " in ";
    assertEquals(Integer.toString(count - 1 + 7), value(nest + "x0 + x7", engine));
    assertEquals("type error: 'y' is not bound", value(nest + "y", engine));
  }

  @ParameterizedTest
  @EnumSource
  void deepNesting(Engine engine) {
    String open = "(".repeat(LARGE);
    String close = ")".repeat(LARGE);
    assertEquals(
        "1",
        value(
            "let "
                + open
                + open
                + "(x : Int)"
                + close
                + " = "
                + open
                + "1"
                + close
                + close
                + " in x",
            engine));
    assertEquals("100001", value("1 + (".repeat(LARGE) + "1" + close, engine));
  }

  @ParameterizedTest
  @EnumSource
  void deepRecursionOverALongList(Engine engine) {
    assertEquals(
        "5000050000",
        value(
            "let (upTo : Int -> [Int]) = fix (f : Int -> [Int]) (n : Int) => if n < 1 then nil[Int] else n :: f (n - 1)"
                + " in (fix (sum : [Int] -> Int) (l : [Int]) => case l of nil => 0 | h :: t => h + sum t) (upTo "
                + LARGE
                + ")",
            engine));
  }

  @ParameterizedTest
  @EnumSource
  void aHugeIntegerIsALimit(Engine engine) {
    assertLimit("integer", "(fix (f : Int -> Int) (n : Int) => f (n * n)) 2", engine);
  }

  @Test
  void aTypeErrorUnderManyBindingsIsFound() {
    Outcome outcome =
        run(joined(LARGE / 5, "", i -> "let (x" + i + " : Int) = 1 in\n") + "y", Engine.ALGEBRA);
    assertEquals(LARGE / 5 + 1, outcome.problem().orElseThrow().span().line());
  }

  @Test
  void aLongLiteralIsReadExactly() {
    String digits = "9081726354".repeat(500) + "0".repeat(700) + "1";
    assertEquals(digits, value(digits, Engine.ALGEBRA));
    assertLimit("integer", "7".repeat(Limits.INTEGER_BITS), Engine.ALGEBRA);
  }

  @Test
  void nestingPastTheLimitIsNamed() {
    assertLimit("nesting", "(".repeat(Limits.NESTING + 1), Engine.ALGEBRA);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void endlessRecursionIsALimit(Engine engine) {
    assertLimit("recursion", "(fix (f : Int -> Int) (n : Int) => 1 + f n) 0", engine);
  }

  @Test
  void oneInterpreterServesManyThreads() {
    Interpreter shared = Interpreter.of(Language.compose(Features.ALL));
    AtomicInteger next = new AtomicInteger();
    DeepStack.together(
        8,
        () -> {
          for (int n = next.incrementAndGet(); n < 400; n = next.incrementAndGet()) {
            Source source =
                Source.of(
                    "p",
                    "(fix (f : Int -> Int) (n : Int) => if n < 1 then 0 else 2 + f (n - 1)) " + n);
            Outcome outcome =
                shared.run(source, n % 2 == 0 ? Engine.RULES : Engine.ALGEBRA, Long.MAX_VALUE);
            assertEquals(
                Integer.toString(2 * n), Printer.of(ALL).show(outcome.value().orElseThrow()));
          }
        });
  }
}
