package mdt.api.source;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Declarations in the format of feature files, as they were saved. They are parsed when the
 * features are composed, since only then is all their notation known.
 */
public final class FeatureText {
  private final String name;
  private final byte[] bytes;
  private final boolean whole;

  private FeatureText(String name, byte[] bytes, boolean whole) {
    this.name = name;
    this.bytes = bytes;
    this.whole = whole;
  }

  /**
   * Returns the text of a whole file, which starts with {@code feature NAME}. The bytes may be in
   * UTF-8, UTF-16, UTF-32 or Windows-1252.
   */
  public static FeatureText file(String name, byte[] bytes) {
    return new FeatureText(name, bytes.clone(), true);
  }

  /** Returns some declarations that need no {@code feature} line. */
  public static FeatureText declarations(String name, String text) {
    return new FeatureText(name, text.getBytes(UTF_8), false);
  }

  /** Returns the name by which messages cite the text. */
  public String name() {
    return name;
  }

  /** Returns a copy of its bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** Tells whether it is a whole file. */
  public boolean isFile() {
    return whole;
  }
}
