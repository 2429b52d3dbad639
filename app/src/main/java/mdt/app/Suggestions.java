package mdt.app;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Words the complaint about an unknown name. */
final class Suggestions {
  private static final int MOST_LISTED = 20;

  private Suggestions() {}

  /** Offers the nearest known name if one is near, and otherwise all of them if they are few. */
  static String unknown(String kind, String name, Collection<String> known) {
    String complaint = "there is no " + kind + " named '" + name + "'";
    Optional<String> nearest =
        known.stream()
            .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
            .filter(candidate -> distance(name, candidate) <= 2);
    if (nearest.isPresent()) {
      return complaint + "; did you mean '" + nearest.get() + "'?";
    }
    return known.isEmpty() || known.size() > MOST_LISTED
        ? complaint
        : complaint + "; choose from " + String.join(", ", known);
  }

  /** Returns the Levenshtein distance, ignoring case. */
  private static int distance(String first, String second) {
    String from = first.toLowerCase(Locale.ROOT);
    String to = second.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int[] next = new int[row.length];
      next[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        int replace = row[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        next[j + 1] = Math.min(replace, Math.min(row[j + 1], next[j]) + 1);
      }
      row = next;
    }
    return row[to.length()];
  }
}
