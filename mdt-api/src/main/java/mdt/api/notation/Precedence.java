package mdt.api.notation;

/**
 * The precedence levels that the standard notations use. A higher level binds tighter. A feature
 * may use any level from 1 to 99.
 */
public final class Precedence {
  /** Where any term may stand, as between brackets or keywords. */
  public static final int ANY = 0;

  /** {@code d ; d}. */
  public static final int SEQUENCE = 10;

  /** {@code T -> T}. */
  public static final int FUNCTION = 20;

  /** {@code a < b}. */
  public static final int COMPARISON = 40;

  /** {@code a :: b}. */
  public static final int LIST = 50;

  /** {@code a + b}. */
  public static final int SUM = 60;

  /** {@code a * b}. */
  public static final int PRODUCT = 70;

  /** {@code f x} and {@code fst p}. */
  public static final int APPLICATION = 90;

  /** What needs no parentheses anywhere. */
  public static final int ATOM = 100;

  private Precedence() {}
}
