package mdt.bench;

import mdt.core.compose.Language;
import mdt.core.parse.Parser;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;

/** The target that {@code bench/run fuzz} gives to Jazzer. */
public final class ParserFuzzer {
  private static final Language LANGUAGE = Languages.extended();
  private static final Interpreter INTERPRETER = Interpreter.of(LANGUAGE);
  private static final Parser PARSER = Parser.of(LANGUAGE);
  private static final Printer PRINTER = Printer.of(LANGUAGE);

  private ParserFuzzer() {}

  /** Any bytes must give a type or a diagnosis, and what parses must print and parse back. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    Outcome outcome = INTERPRETER.type(Source.decode("fuzz", bytes));
    if (outcome.problem().map(Diagnostic::render).filter(text -> !text.endsWith("^")).isPresent()) {
      throw new AssertionError("a diagnosis has no place");
    }
    outcome
        .program()
        .ifPresent(
            term -> {
              String printed = PRINTER.print(term);
              if (!PARSER.parse(term.sort(), Source.of("printed", printed)).term().equals(term)) {
                throw new AssertionError(printed + " parses as another term");
              }
            });
  }
}
