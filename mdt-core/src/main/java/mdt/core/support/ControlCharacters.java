package mdt.core.support;

import java.util.HexFormat;

/** The characters that a terminal obeys instead of showing, and the escape that stands for one. */
public final class ControlCharacters {
  private static final HexFormat DIGITS = HexFormat.of().withUpperCase();

  private ControlCharacters() {}

  /** Tells whether a character is a control, ends a line, or changes the direction of writing. */
  public static boolean includes(char character) {
    return Character.isISOControl(character)
        || character == 0x061C
        || character == 0x200E
        || character == 0x200F
        || (character >= 0x2028 && character <= 0x202E)
        || (character >= 0x2066 && character <= 0x2069);
  }

  /** Returns a backslash, {@code u} and four hexadecimal digits, as both mdt and JSON read them. */
  public static String escape(char character) {
    return "\\u" + DIGITS.toHexDigits(character);
  }
}
