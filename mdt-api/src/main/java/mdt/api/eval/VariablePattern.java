package mdt.api.eval;

/** The pattern that is just a variable. A closure knows it, and fills the slot without a call. */
record VariablePattern(int slot) implements Matcher {
  @Override
  public boolean match(Object value, Object[] frame) {
    frame[slot] = value;
    return true;
  }
}
