package mdt.core.mdtf.source;

import java.util.ArrayList;
import java.util.List;
import mdt.api.source.Place;
import org.jspecify.annotations.Nullable;

/** Something wrong at a place in a feature file. */
public final class FileError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient FileSpan where;
  private final transient List<FileError> others = new ArrayList<>();

  FileError(FileSpan where, @Nullable String message) {
    super(message, null, false, false);
    this.where = where;
  }

  /** Returns the mistake of a text that cannot be read only because of one that was reported. */
  public static FileError consequence(FileSpan where) {
    return new FileError(where, null);
  }

  boolean isConsequence() {
    return getMessage() == null;
  }

  /** Returns this mistake, which now brings another with it. */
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

  /** Returns where it is. */
  public Place place() {
    return where.place();
  }

  /** Returns what is wrong. */
  public String cause() {
    return String.valueOf(getMessage());
  }

  public FileError with(String hint) {
    return isConsequence() ? this : new FileError(where, cause() + "; " + hint);
  }
}
