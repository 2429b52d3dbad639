package mdt.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import mdt.api.Feature;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;

/** Whole messages, for comparing with golden files. */
public final class Messages {
  private Messages() {}

  /** Returns all that is said of features that do not compose. */
  public static String refusal(Feature... features) {
    CompositionException refused =
        assertThrows(CompositionException.class, () -> Language.compose(List.of(features)));
    return refused.problems().stream().map(refused::describe).collect(Collectors.joining("\n"));
  }

  /** Returns a program's result and type, or else the diagnosis. */
  public static String run(Language language, String program, Engine engine) {
    Outcome outcome = Interpreter.of(language).run(Source.of("p", program), engine, Long.MAX_VALUE);
    Printer printer = Printer.of(language);
    assertEquals(outcome.problem().isEmpty(), outcome.value().isPresent());
    return outcome
        .problem()
        .map(Diagnostic::render)
        .orElseGet(
            () ->
                printer.show(outcome.value().orElseThrow())
                    + " : "
                    + printer.print(outcome.type().orElseThrow()));
  }
}
