package mdt.core.coq;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each thing a Coq identifier of its own, and keeps users' text from being read as Coq. */
final class Identifiers {
  private static final Pattern HYPOTHESIS = Pattern.compile("H[0-9]+");

  private final Map<List<Object>, String> given = new HashMap<>();
  private final Set<String> taken = new HashSet<>(Prelude.RESERVED);

  /** Returns the identifier for this key, which is as near to the wish as is still free. */
  String of(String wish, Object... key) {
    return given.computeIfAbsent(List.of(key), unused -> claim(spell(wish)));
  }

  /** Returns a local name that {@link #of} never gives. */
  static String hypothesis(int number) {
    return "H" + number;
  }

  static List<String> hypotheses(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(Identifiers::hypothesis).toList();
  }

  private String claim(String wish) {
    String name = wish;
    for (int i = 2; HYPOTHESIS.matcher(name).matches() || !taken.add(name); i++) {
      name = wish + "_" + i;
    }
    return name;
  }

  private static String spell(String wish) {
    String name = wish.codePoints().mapToObj(Identifiers::spell).collect(Collectors.joining());
    return !name.isEmpty() && Character.isLetter(name.charAt(0)) ? name : "x" + name;
  }

  private static String spell(int letter) {
    if (letter == '\'' || letter == '′') {
      return "'";
    }
    if (!Character.isLetterOrDigit(letter)) {
      return "_";
    }
    if (letter < 128) {
      return Character.toString(letter);
    }
    String name = Objects.requireNonNullElse(Character.getName(letter), "");
    if (name.matches("GREEK \\w+ LETTER \\w+")) {
      String word = name.substring(name.lastIndexOf(' ') + 1);
      int capitals = Character.isUpperCase(letter) ? 1 : 0;
      return word.substring(0, capitals) + word.substring(capitals).toLowerCase(Locale.ROOT);
    }
    return "u" + Integer.toHexString(letter);
  }

  /** Different texts give different Coq strings. */
  static String string(String text) {
    return "\"" + escape(text, "\\").replace("\"", "\"\"") + "\"%string";
  }

  static String comment(String text) {
    return "(* " + escape(text, "*\"") + " *)";
  }

  private static String escape(String text, String special) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && special.indexOf(c) < 0;
      out.append(plain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return out.toString();
  }
}
