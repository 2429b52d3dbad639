package mdt.core.internal.file;

import java.util.regex.Pattern;

/** What a feature may be called, so that {@code --features} and {@code needs} can name it. */
public final class FeatureNames {
  private static final Pattern NAME = Pattern.compile("[^\\s,\\p{Cntrl}]+");

  private FeatureNames() {}

  /** Tells whether it is one word without commas. */
  public static boolean isValid(String name) {
    return NAME.matcher(name).matches();
  }
}
