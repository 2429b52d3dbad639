package mdt.core.internal.file;

import java.util.ArrayList;
import java.util.List;
import mdt.api.source.Place;

/** Something wrong at a place in a feature file. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Stretch where;
  private final transient List<Mistake> others = new ArrayList<>();

  Mistake(Stretch where, String message) {
    super(message, null, false, false);
    this.where = where;
  }

  /** Returns the mistake of a text that cannot be read only because of one that was reported. */
  static Mistake consequence(Stretch where) {
    return new Mistake(where, "");
  }

  boolean isConsequence() {
    return cause().isEmpty();
  }

  /** Returns this mistake, which now brings another with it. */
  Mistake and(Mistake other) {
    others.add(other);
    return this;
  }

  List<Mistake> others() {
    return others;
  }

  Stretch where() {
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

  Mistake with(String hint) {
    return isConsequence() ? this : new Mistake(where, cause() + "; " + hint);
  }
}
