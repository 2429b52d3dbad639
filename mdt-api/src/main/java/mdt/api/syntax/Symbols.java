package mdt.api.syntax;

import java.util.HashMap;
import java.util.Map;

/** Numbers constructors by signature, so that equal ones from different JARs compare as ints. */
final class Symbols {
  private static final Map<String, Integer> NUMBERS = new HashMap<>();

  private Symbols() {}

  static synchronized int number(String signature) {
    Integer known = NUMBERS.putIfAbsent(signature, NUMBERS.size());
    return known == null ? NUMBERS.size() - 1 : known;
  }

  static String requireName(String kind, String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a " + kind + " needs a name");
    }
    return name;
  }
}
