package mdt.api.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers constructors by signature, so that equal ones from different JARs compare as ints. */
final class Symbols {
  private static final Map<List<Object>, Integer> NUMBERS = new HashMap<>();

  private Symbols() {}

  /** The signature is a list and not one string, in which a name could imitate the other parts. */
  static synchronized int number(List<Object> signature) {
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
