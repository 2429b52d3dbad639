package mdt.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.rule.Rule;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.compose.Reserve;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;

/** Composes features that a test writes as text. */
public final class Texts {
  /** Integers and their sum, which are enough for most tests. */
  public static final String INTS =
      """
      feature ints
      syntax
        T ::= Int
        e ::= n
            | a + b   @left 60  @strict a b

      --- V-Int
      value n

      --- T-Int
      Γ ▷ n : Int

      Γ ▷ a : Int    Γ ▷ b : Int
      --- T-Sum
      Γ ▷ a + b : Int

      where k = m + n
      --- E-Sum
      m + n → k
      """;

  private Texts() {}

  public static FeatureFile file(String text) {
    return FeatureFile.of(
        FeatureFile.of("f", text.getBytes(UTF_8)).name() + ".mdtf", text.getBytes(UTF_8));
  }

  public static Reserve reserve(String... texts) {
    return Reserve.of(Stream.concat(Stream.of(INTS), Stream.of(texts)).map(Texts::file).toList());
  }

  /** Composes the texts, with {@link #INTS} in reserve. */
  public static Language compose(String... texts) {
    return Language.compose(Stream.of(texts).map(Texts::file).toList(), reserve());
  }

  public static String refusal(String... texts) {
    return describe(assertThrows(CompositionException.class, () -> compose(texts)));
  }

  public static String describe(CompositionException refused) {
    return refused.problems().stream().map(refused::describe).collect(Collectors.joining("\n"));
  }

  public static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource("features/" + name + ".mdtf"), UTF_8);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Returns a rule in abstract syntax, premises first. */
  public static String rule(Language language, String name) {
    Rule rule = language.rule(name).orElseThrow();
    return rule.premises() + " " + rule.conclusion();
  }

  public static String run(Language language, String program) {
    Outcome outcome = Interpreter.of(language).run(Source.of("-e", program), Engine.RULES, 10_000);
    return outcome
        .value()
        .map(Printer.of(language)::show)
        .orElseGet(() -> outcome.problem().orElseThrow().message());
  }
}
