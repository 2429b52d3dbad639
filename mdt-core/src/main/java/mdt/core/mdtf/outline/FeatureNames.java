package mdt.core.mdtf.outline;

/** What a feature may be called, so that {@code --features} and {@code needs} can name it. */
public final class FeatureNames {
  private FeatureNames() {}

  /** Tells whether it is one word without commas. */
  public static boolean isValid(String name) {
    return name.matches("[^\\p{Cntrl} ,]+");
  }
}
