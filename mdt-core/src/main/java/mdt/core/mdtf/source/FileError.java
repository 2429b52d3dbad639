package mdt.core.mdtf.source;

import java.util.ArrayList;
import java.util.List;
import mdt.api.source.Place;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning at a span of a feature file. The reader throws an error to abandon one
 * declaration, and {@link FileErrors} collects it.
 */
public final class FileError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient FileSpan where;
  private final transient List<FileError> others = new ArrayList<>();

  FileError(FileSpan where, @Nullable String message) {
    super(message, null, false, false);
    this.where = where;
  }

  /**
   * Returns a silent error, for text that cannot be read only because of an error that is already
   * reported.
   */
  public static FileError consequence(FileSpan where) {
    return new FileError(where, null);
  }

  boolean isConsequence() {
    return getMessage() == null;
  }

  /** Attaches another error, to be reported with this one. */
  public FileError and(FileError other) {
    others.add(other);
    return this;
  }

  List<FileError> others() {
    return others;
  }

  public FileSpan where() {
    return where;
  }

  public Place place() {
    return where.place();
  }

  public String cause() {
    return String.valueOf(getMessage());
  }

  public FileError with(String hint) {
    return isConsequence() ? this : new FileError(where, cause() + "; " + hint);
  }
}
