package mdt.api.eval;

/**
 * The pattern that is just a variable. A closure recognises this class, and fills the slot without
 * calling it.
 */
record VariablePattern(int slot) implements Matcher {
  @Override
  public boolean match(Object value, Object[] frame) {
    frame[slot] = value;
    return true;
  }
}
