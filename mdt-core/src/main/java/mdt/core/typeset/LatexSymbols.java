package mdt.core.typeset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;

/** The characters outside ASCII that LaTeX can set in mathematics with no package. */
final class LatexSymbols {
  private static final char NEGATION = '\u0338';
  private static final Map<String, String> COMMANDS = read();

  private LatexSymbols() {}

  /**
   * Returns the LaTeX for a character. It also handles a known character that is negated,
   * subscripted or superscripted.
   */
  static Optional<String> of(int character) {
    String text = Character.toString(character);
    if (COMMANDS.containsKey(text)) {
      return Optional.of(COMMANDS.get(text));
    }
    String base = Normalizer.normalize(text, Normalizer.Form.NFKD);
    if (base.length() == 2 && base.charAt(1) == NEGATION) {
      return plain(base.substring(0, 1)).map(symbol -> "\\not" + symbol);
    }
    String name = Strings.nullToEmpty(Character.getName(character));
    if (name.contains("SUBSCRIPT") || name.contains("SUPERSCRIPT")) {
      return plain(base).map(symbol -> (name.contains("SUBSCRIPT") ? "_{" : "^{") + symbol + "}");
    }
    if (name.contains("SCRIPT CAPITAL")) {
      return plain(base).map(letter -> "\\mathcal{" + letter + "}");
    }
    return name.startsWith("MATHEMATICAL ITALIC") ? plain(base) : Optional.empty();
  }

  private static Optional<String> plain(String text) {
    return text.matches("[A-Za-z0-9+=<>()]")
        ? Optional.of(text)
        : Optional.ofNullable(COMMANDS.get(text));
  }

  private static Map<String, String> read() {
    try {
      return Splitter.on('\n')
          .trimResults()
          .omitEmptyStrings()
          .withKeyValueSeparator(' ')
          .split(
              Resources.toString(
                  Resources.getResource(LatexSymbols.class, "latex-symbols.txt"), UTF_8));
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }
}
