package mdt.testkit;

import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.term.scope.Indexing;
import mdt.core.text.Source;

/** Tests that printing and then parsing gives the same term, for every constructor. */
final class RoundTrip {
  private static final int SAMPLES = 20;
  private static final int MAX_DEPTH = 4;

  private RoundTrip() {}

  static void check(Language language) {
    Parser parser = Parser.of(language);
    Printer printer = Printer.of(language);
    RandomTerms terms = new RandomTerms(language);
    // Shallow terms come first, so that the failure reported is a small one.
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      for (Constructor<?> constructor : terms.constructors()) {
        for (int i = 0; i < SAMPLES; i++) {
          Term<?> term =
              Indexing.of(
                  language.scopes(), terms.next(constructor, depth), (named, indexed) -> {});
          check(term, printer.print(term), parser);
        }
      }
    }
  }

  private static void check(Term<?> term, String text, Parser parser) {
    String failure = "notation does not round-trip: " + term + " prints as `" + text + "`, which ";
    Term<?> parsed;
    try {
      parsed = parser.parse(term.sort(), Source.of("printed", text)).term();
    } catch (SyntaxError error) {
      throw new AssertionError(failure + "does not parse\n" + error.diagnostic().render(), error);
    }
    if (!parsed.equals(term)) {
      throw new AssertionError(failure + "parses as " + parsed);
    }
  }
}
