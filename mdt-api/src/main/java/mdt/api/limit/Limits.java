package mdt.api.limit;

import java.math.BigInteger;

/**
 * The fixed limits. Each is far above what people write, and is there to stop a runaway job within
 * seconds.
 */
public final class Limits {
  /** The size of a program's file, in MiB. */
  public static final int FILE_MEBIBYTES = 64;

  /** How many words, numbers and symbols a program may have. */
  public static final int TOKENS = 10_000_000;

  /** How deeply the text of a program may nest. */
  public static final int NESTING = 500_000;

  /** How many rules deep a derivation may be. */
  public static final int DERIVATION_DEPTH = 1_000_000;

  /** How many different answers the rules may give to one query. */
  public static final int ANSWERS = 10_000;

  /** How far below the root of a running program its next step may be. */
  public static final int CONTEXT_DEPTH = 2_000_000;

  /** How many calls may wait for a result in the evaluation algebra. */
  public static final int CALL_DEPTH = 1_100_000;

  /** The size of an integer, in bits: over a million digits. */
  public static final int INTEGER_BITS = 1 << 22;

  /** How many characters a printed term may take. */
  public static final int PRINTED_CHARACTERS = 50_000_000;

  /** How many emitted values are kept for one answer in JSON. */
  public static final int EMITTED_VALUES = 500_000;

  /** The size of a feature file, in MiB. */
  public static final int FEATURE_FILE_MEBIBYTES = 4;

  /** How deeply a term or a formula in a feature file may nest. */
  public static final int RULE_NESTING = 1_000;

  /** How many productions, judgments and primitives a feature file may declare. */
  public static final int NOTATIONS = 1_000;

  private Limits() {}

  /** Returns the integer, or throws {@link LimitExceeded} if it has too many bits. */
  public static BigInteger bounded(BigInteger integer) {
    if (integer.bitLength() > INTEGER_BITS) {
      throw integerTooLarge();
    }
    return integer;
  }

  /** Returns the exception for an integer with too many bits. */
  public static LimitExceeded integerTooLarge() {
    return new LimitExceeded("integer limit: an integer may have " + INTEGER_BITS + " bits");
  }
}
