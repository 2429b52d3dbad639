package mdt.api.eval;

/** A place that holds a run-time value. Reading and writing it take constant time. */
public final class Cell {
  private Object value;

  /** Makes a cell that holds this value. */
  public Cell(Object value) {
    this.value = value;
  }

  /** Returns the value as a cell, or throws {@link Stuck} if it is none. */
  public static Cell of(Object value) {
    if (value instanceof Cell cell) {
      return cell;
    }
    throw new Stuck();
  }

  /** Returns what it holds. */
  public Object get() {
    return value;
  }

  /** Replaces what it holds. */
  public void set(Object replacement) {
    value = replacement;
  }
}
