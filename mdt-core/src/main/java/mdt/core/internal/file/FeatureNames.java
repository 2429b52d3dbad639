package mdt.core.internal.file;

import com.google.common.base.Ascii;

/** What a feature may be called, so that {@code --features} and {@code needs} can name it. */
public final class FeatureNames {
  private FeatureNames() {}

  /** Tells whether it is one word without commas. */
  public static boolean isValid(String name) {
    for (char letter : name.toCharArray()) {
      if (letter <= ' ' || letter == ',' || letter == Ascii.DEL) {
        return false;
      }
    }
    return !name.isEmpty();
  }
}
