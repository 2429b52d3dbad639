package mdt.app.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectiveTest {
  @ParameterizedTest
  @CsvSource({":t 1, TYPE", ":tr 1, TRACE", ":r, RULES", ":rel, RELOAD", ":?, HELP", ":types,"})
  void aPrefixStandsForTheFirstDirectiveThatItFits(String entry, Directive expected) {
    assertEquals(Optional.ofNullable(expected), Directive.of(entry));
  }

  @Test
  void aColonOfTheLanguageStartsNoDirective() {
    assertTrue(Directive.starts("  :type 1"));
    assertFalse(Directive.starts(":: nil"));
    assertFalse(Directive.starts(": Int"));
  }

  @Test
  void anArgumentIsRequiredOptionalOrRefused() {
    assertFalse(Directive.LOAD.accepts(""));
    assertTrue(Directive.RULES.accepts("") && Directive.RULES.accepts("T-Add"));
    assertFalse(Directive.QUIT.accepts("now"));
  }
}
