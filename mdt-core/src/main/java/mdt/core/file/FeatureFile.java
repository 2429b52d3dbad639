package mdt.core.file;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.limit.Limits;
import mdt.api.source.FeatureText;
import mdt.api.source.Place;
import mdt.core.mdtf.outline.FileOutline;

/**
 * A feature that is one {@code .mdtf} file. Errors in the file are reported when it is composed,
 * and not when it is read.
 */
public final class FeatureFile implements Feature {
  /** The extension of feature files. */
  public static final String EXTENSION = ".mdtf";

  private final FeatureText text;
  private final String name;
  private final Place place;

  private FeatureFile(String file, byte[] bytes) {
    text = FeatureText.file(file, bytes);
    FileOutline outline = FileOutline.of(text);
    place = outline.place();
    // A file that gives no name must still be composed, for its errors to be reported.
    name = outline.name().orElseGet(() -> lastSegment(file).replaceAll("[\\s,\\p{Cntrl}]", "_"));
  }

  /**
   * Returns the feature in these bytes.
   *
   * @param file the name under which messages cite it
   * @throws mdt.api.limit.LimitExceeded if it is too large
   */
  public static FeatureFile of(String file, byte[] bytes) {
    return new FeatureFile(file, bytes);
  }

  /** Reads a file, as {@link #of} does its bytes. */
  public static FeatureFile read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(file.toString(), in.readNBytes((Limits.FEATURE_FILE_MEBIBYTES << 20) + 1));
    }
  }

  /** Tells whether a file's name is that of a feature file. */
  public static boolean isOne(String file) {
    return Ascii.toLowerCase(file).endsWith(EXTENSION);
  }

  /**
   * Returns a feature's name, with each character that a file name cannot have replaced by {@code
   * _}.
   */
  public static String fileStem(String feature) {
    return feature.replaceAll("[/\\\\:*?\"<>|]|^\\.", "_");
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * Returns no fragment. The foundation is the one that the file names, or else that of the
   * features that it needs.
   */
  @Override
  public List<Fragment> foundation() {
    return List.of();
  }

  @Override
  public void define(Definition feature) {
    feature.read(text);
  }

  /** Returns the place of the file's {@code feature} line. */
  public Place place() {
    return place;
  }

  private static String lastSegment(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  /** Returns its text, as it was saved. */
  public FeatureText text() {
    return text;
  }
}
