package mdt.app;

import static mdt.app.Cli.ADDING;
import static mdt.app.Cli.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import mdt.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No text of a user's reaches the terminal as a command to it. */
class ControlCharactersTest {
  // Clear the screen, ring, the one-character form of an escape sequence, and write right to left.
  private static final String RAW = "\033[2J\007\233" + (char) 0x202E;
  private static final String ESCAPED = "\\u001B[2J\\u0007\\u009B\\u202E";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202E&&[^\\n\\t]]");

  @TempDir Path folder;
  private Path words;

  @BeforeEach
  void writeFeature() throws IOException {
    words =
        Files.writeString(
            folder.resolve("words.mdtf"),
            """
            feature words
            letters Text s
            syntax
              T ::= Word
              e ::= word s

            --- "V%s"
            value (word s)

            --- T-Word
            Γ ▷ word s : Word
            """
                .formatted(RAW));
  }

  private static Run harmless(Run run) {
    assertFalse(CONTROL.matcher(run.out() + run.err()).find(), run::toString);
    return run;
  }

  @Test
  void aPrintedTextIsReadBackAsTheSameText() {
    String printed = "word \"" + ESCAPED + "\\n\\\\u0041é\"";
    for (String text : List.of(RAW, ESCAPED, "\\u001b[2J\007\\u009b\\u202e")) {
      String program = "word \"" + text + "\\n\\\\u0041\\u00e9\"";
      assertEquals(printed + " : Word\n", mdt("run", ADDING, words, "-e", program).exits(0).out());
      assertEquals(
          printed,
          mdt("run", "--json", ADDING, words, "-e", program)
              .json()
              .get(0)
              .get("value")
              .getAsString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\u12", "\\u+123", "\\uD800", "\\u"})
  void aBadEscapeIsASyntaxError(String escape) {
    mdt("run", ADDING, words, "-e", "word \"" + escape + "\"")
        .exits(1)
        .complains("-e:1:7", "\\u must");
  }

  @Test
  void namesAndMessagesAreEscapedToo() {
    harmless(mdt("rules", ADDING, words)).exits(0).prints("V" + ESCAPED);
    harmless(mdt("run", "--features", "x\r" + RAW, "-e", "1")).exits(2).complains(ESCAPED);
    harmless(mdt("run", "--x" + RAW)).exits(2).complains(ESCAPED);
    harmless(mdt("run", ADDING, "absent\033[2J.mdt")).exits(2).complains("absent\\u001B[2J.mdt");
    harmless(mdt("type", ADDING, "-e", "1 \"" + RAW + "\"")).exits(1);
    harmless(Cli.withInput(":" + RAW + "\n:rules\n", "repl", ADDING, words)).prints(ESCAPED);
  }

  @Test
  void jsonStillHoldsTheTextItself() {
    Run run = harmless(mdt("run", "--json", ADDING, "absent\033\177.mdt"));
    assertEquals("absent\033\177.mdt", run.json().get(0).get("file").getAsString());
  }
}
