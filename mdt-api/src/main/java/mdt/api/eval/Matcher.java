package mdt.api.eval;

/** A compiled pattern. */
@FunctionalInterface
public interface Matcher {
  /** Tells whether the value matches, filling the slots of the pattern's variables. */
  boolean match(Object value, Object[] frame);
}
