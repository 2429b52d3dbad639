package mdt.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes the message for an unknown name, with a suggestion. */
public final class Suggestions {
  private static final int MOST_LISTED = 20;
  private static final int LONGEST_NAME = 100;

  private Suggestions() {}

  /**
   * Says that there is no {@code kind} of this name. The message suggests a similar known name or,
   * failing that, lists the known names if they are few.
   */
  public static String unknown(String kind, String name, Collection<String> known) {
    String message = "there is no " + kind + " named '" + name + "'";
    Optional<String> nearest = nearest(name, known);
    if (nearest.isPresent()) {
      return message + "; did you mean '" + nearest.get() + "'?";
    }
    return known.isEmpty() || known.size() > MOST_LISTED
        ? message
        : message + "; choose from " + String.join(", ", known);
  }

  /** Returns the known name that is the likeliest to have been meant, if any is near. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    // A name of one character gets no suggestion, since it is one edit away from every other.
    int slips = Math.min(2, name.length() / 2);
    return known.stream()
        .filter(candidate -> name.length() <= LONGEST_NAME)
        .filter(candidate -> Math.abs(candidate.length() - name.length()) <= slips)
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
        .filter(candidate -> distance(name, candidate) <= slips);
  }

  /**
   * Returns the edit distance, ignoring case. An edit adds, drops or changes a character, or swaps
   * two neighbours.
   */
  private static int distance(String first, String second) {
    String from = first.toLowerCase(Locale.ROOT);
    String to = second.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    int[] above = row;
    for (int i = 0; i < from.length(); i++) {
      int[] next = new int[row.length];
      next[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        int replace = row[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        next[j + 1] = Math.min(replace, Math.min(row[j + 1], next[j]) + 1);
        if (i > 0
            && j > 0
            && from.charAt(i) == to.charAt(j - 1)
            && from.charAt(i - 1) == to.charAt(j)) {
          next[j + 1] = Math.min(next[j + 1], above[j - 1] + 1);
        }
      }
      above = row;
      row = next;
    }
    return row[to.length()];
  }
}
