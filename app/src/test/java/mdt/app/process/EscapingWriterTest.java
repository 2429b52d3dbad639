package mdt.app.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class EscapingWriterTest {
  private static String escaped(String text) {
    StringWriter target = new StringWriter();
    try (PrintWriter writer = EscapingWriter.around(new PrintWriter(target))) {
      writer.print(text);
    }
    return target.toString();
  }

  @Test
  void tabsAndLineEndsStay() {
    assertEquals("λ\ta\r\nb\n", escaped("λ\ta\r\nb\n"));
  }

  @Test
  void otherControlCharactersAreSpelledOut() {
    assertEquals("\\u001B[2Ja\\u0007", escaped("\033[2Ja\007"));
  }

  @Test
  void aCarriageReturnAloneCannotOverwriteTheLine() {
    assertEquals("false\\u000Dproved\\u000D", escaped("false\rproved\r"));
  }
}
