package mdt.core.notation;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The different spellings of the symbols and metavariables of rules. Authors type {@code |-} for
 * {@code ⊢}, and text that is copied from a PDF has ligatures and mathematical italics.
 */
public final class Spelling {
  // A spelling comes before any shorter one that it contains.
  private static final List<Map.Entry<String, String>> SYMBOLS =
      List.of(
          Map.entry("|->", "↦"),
          Map.entry("|-", "▷"),
          Map.entry("⊢", "▷"),
          Map.entry("⊳", "▷"),
          Map.entry("▹", "▷"),
          Map.entry("-->", "→"),
          Map.entry("-→", "→"),
          Map.entry("⟶", "→"),
          Map.entry("!=", "≠"),
          Map.entry("=\u0338", "≠"),
          Map.entry("=⇒", "⇒"),
          Map.entry("⟹", "⇒"),
          Map.entry("∶", ":"),
          Map.entry("∗", "*"));

  private Spelling() {}

  /** Returns the one spelling that all spellings of a symbol are compared by. */
  static String usual(String symbol) {
    String usual = symbol;
    for (Map.Entry<String, String> other : SYMBOLS) {
      usual = usual.replace(other.getKey(), other.getValue());
    }
    return usual;
  }

  /** Returns a symbol with its other spellings. */
  static List<String> all(String symbol) {
    String usual = usual(symbol);
    List<String> all = new ArrayList<>(List.of(symbol, usual));
    for (Map.Entry<String, String> other : SYMBOLS) {
      if (usual.contains(other.getValue())) {
        all.add(usual.replace(other.getValue(), other.getKey()));
      }
    }
    return all;
  }

  /** Returns the ways to type a symbol on any keyboard, besides the symbol itself. */
  public static List<String> inAscii(String symbol) {
    return all(symbol).stream()
        .filter(one -> !one.equals(symbol) && CharMatcher.ascii().matchesAllOf(one))
        .distinct()
        .toList();
  }

  /**
   * Returns the index after the characters that pass a test, from {@code from} up to {@code end}.
   */
  public static int skip(String text, int from, int end, IntPredicate test) {
    int at = from;
    while (at < end && test.test(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  /** Tells whether a character can start a metavariable or a keyword. */
  public static boolean startsWord(int character) {
    return Character.isLetter(character) || character == '_' || character == '∆';
  }

  /** Tells whether a token is a word, and not a symbol or a number. */
  public static boolean isWord(String token) {
    return !token.isEmpty() && startsWord(token.codePointAt(0));
  }

  /** Tells whether a character can continue a metavariable or a keyword. */
  public static boolean continuesWord(int character) {
    return Lexer.continuesWord(character) || isTypographic(character);
  }

  /**
   * Replaces mathematical italics, ligatures, subscript digits and double primes by plain
   * characters.
   */
  public static String plain(String text) {
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int character = text.codePointAt(at);
      if (isTypographic(character)) {
        plain.append(
            Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC)
                .replace('′', '\'')
                .replace('∆', 'Δ'));
      } else {
        plain.appendCodePoint(character);
      }
    }
    return plain.toString();
  }

  // Other styles, such as the ℕ of blackboard bold, are symbols in their own right.
  private static boolean isTypographic(int character) {
    return (character >= '₀' && character <= '₉')
        || (character >= 'ﬀ' && character <= 'ﬆ')
        || (character >= 0x1D434 && character <= 0x1D467)
        || (character >= 0x1D6E2 && character <= 0x1D71B)
        || "″‴ℎ∆".indexOf(character) >= 0;
  }
}
