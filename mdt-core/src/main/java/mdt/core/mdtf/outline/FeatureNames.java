package mdt.core.mdtf.outline;

import com.google.common.base.Ascii;

/** What a feature may be called, so that {@code --features} and {@code needs} can name it. */
public final class FeatureNames {
  private FeatureNames() {}

  /** Tells whether it is one word without commas. */
  public static boolean isValid(String name) {
    for (int i = 0; i < name.length(); i++) {
      char character = name.charAt(i);
      if (character <= ' ' || character == ',' || character == Ascii.DEL) {
        return false;
      }
    }
    return !name.isEmpty();
  }
}
