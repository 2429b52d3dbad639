package mdt.core.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.api.syntax.Term;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;

/** {@code -Dnotations=N} tries more than CI has time for. */
class RoundTripTest {
  private static final int NOTATIONS = Integer.getInteger("notations", 600);
  private static final int TERMS = 100;

  @Test
  void whateverComposesParsesBack() {
    List<String> faults = new ArrayList<>();
    int composed = 0;
    for (int seed = 0; seed < NOTATIONS; seed++) {
      RandomNotation notation = new RandomNotation(seed);
      Language language;
      try {
        language = notation.compose();
      } catch (CompositionException refused) {
        continue;
      }
      composed++;
      String title = "seed " + seed + "\n" + notation + "\n";
      DeepStack.call(() -> fault(notation, language)).ifPresent(fault -> faults.add(title + fault));
    }
    assertEquals(List.of(), faults.stream().limit(8).toList(), faults.size() + " of " + composed);
    assertTrue(composed > NOTATIONS / 2, "only " + composed + " composed");
  }

  private static Optional<String> fault(RandomNotation notation, Language language) {
    Printer printer = Printer.of(language);
    Parser parser = Parser.of(language);
    for (int i = 0; i < TERMS; i++) {
      Term<?> term = notation.term(language.grammar(), 1 + i * 5 / TERMS);
      String text = printer.print(term);
      try {
        Term<?> parsed = parser.parse(term.sort(), Source.of("printed", text)).term();
        if (!parsed.equals(term)) {
          return Optional.of(term + " prints as " + text + ", which is read as " + parsed + "\n");
        }
      } catch (SyntaxError error) {
        return Optional.of(term + " prints as " + text + ": " + error.getMessage() + "\n");
      }
    }
    return Optional.empty();
  }
}
