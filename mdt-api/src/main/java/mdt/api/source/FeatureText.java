package mdt.api.source;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Declarations in the format of feature files, as they were saved. Composition reads them. */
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
   * Returns a whole file, which starts with {@code feature NAME}, in any encoding that programs may
   * have.
   */
  public static FeatureText file(String name, byte[] bytes) {
    return new FeatureText(name, bytes.clone(), true);
  }

  /** Returns some declarations that need no {@code feature} line. */
  public static FeatureText declarations(String name, String text) {
    return new FeatureText(name, text.getBytes(UTF_8), false);
  }

  /** Returns the name under which messages cite it. */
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
