package mdt.api.rule;

/** The two built-in relations. See {@link Formula#equal} and {@link Formula#differ}. */
public enum Comparison implements Relation {
  /** Two terms of one sort are the same. It may appear in theorems, but not in rules. */
  EQUAL,
  /** Two terms of one literal sort are different. */
  DIFFER;

  @Override
  public boolean isInput(int position) {
    return true;
  }
}
