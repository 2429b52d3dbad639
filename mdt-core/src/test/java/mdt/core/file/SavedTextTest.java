package mdt.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Bytes;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file was saved or pasted, it means what the clean one does, or says why not. */
class SavedTextTest {
  private static final String CLEAN = Texts.resource("vectors");

  private static String meaning(byte[] bytes) {
    return Manual.of(Language.compose(List.of(FeatureFile.of("vectors.mdtf", bytes))), Format.TEXT);
  }

  private static void assertClean(String text) {
    assertEquals(meaning(CLEAN.getBytes(UTF_8)), meaning(text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
  void inAnyEncodingWithAnyLineEnds(String charset) {
    for (String end : List.of("\r\n", "\r", " \t\n")) {
      assertEquals(
          meaning(CLEAN.getBytes(UTF_8)),
          meaning(CLEAN.replace("\n", end).getBytes(Charset.forName(charset))));
    }
  }

  @Test
  void inAWesternCodePageWithTheKeyboardsSpellings() {
    String typed =
        "// Größen\n" + CLEAN.replace("Γ", "Gamma").replace("▷", "|-").replace("→", "-->");
    assertEquals(
        meaning(CLEAN.getBytes(UTF_8)), meaning(typed.getBytes(Charset.forName("windows-1252"))));
  }

  @Test
  void withOtherBlanks() {
    assertClean("\uFEFF" + CLEAN.replace(' ', '\u00a0'));
    assertClean(CLEAN.replaceAll(" {2,}", "\t"));
    assertClean(CLEAN.replace("    ", "\u2003").replace("\n\n", "\n\u200B\n"));
    assertClean(CLEAN.indent(4).stripTrailing());
    assertClean(CLEAN.replace("\n\n", "\n"));
    assertClean(CLEAN.replace("\n---", "\n// a remark\n/* and\n\nanother */\n---"));
  }

  @Test
  void pastedFromAPdf() {
    assertClean(
        CLEAN
            .replace("'", "′")
            .replace("N1", "N₁")
            .replace("-", "–")
            .replace("▷", "⊢")
            .replace("→", "−→")
            .replace("Γ", "𝛤")
            .replace("value", "𝑣𝑎𝑙𝑢𝑒"));
    assertClean(CLEAN.replace("'", "’").replaceAll("--- (\\S+)", "——— ($1)"));
  }

  @Test
  void pastedFromTheManual() {
    Language language = Texts.compose(CLEAN);
    String declarations = CLEAN.substring(0, CLEAN.indexOf("---")).replaceAll("@strict.*", "");
    assertClean(
        declarations
            + Iterables.getLast(language.parts()).rules().stream()
                .map(rule -> Manual.excerpt(language, rule.name()).orElseThrow())
                .collect(Collectors.joining("\n")));
  }

  @Test
  void aDamagedEncodingIsNamed() {
    Charset western = Charset.forName("windows-1252");
    assertRefused("save it as UTF-8", CLEAN.getBytes(western));
    assertRefused(
        "encoding is damaged", new String(CLEAN.getBytes(UTF_8), western).getBytes(UTF_8));
    assertRefused(
        "encoding is damaged", Bytes.concat("// é\n".getBytes(western), CLEAN.getBytes(UTF_8)));
    assertRefused("no text file", new byte[] {'P', 'K', 3, 4, 0, 0, 8});
  }

  private static void assertRefused(String cause, byte[] bytes) {
    String message =
        assertThrows(CompositionException.class, () -> meaning(bytes)).problems().get(0).message();
    assertTrue(message.contains(cause), message);
  }
}
