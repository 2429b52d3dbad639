package mdt.bench;

import java.util.List;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;

/** Measures what the comparison with the reference adds to a cold {@code check}. */
public final class SecondReading {
  private SecondReading() {}

  /**
   * Prints the ms that some features take to compose and prove, and then those of the comparison.
   */
  public static void main(String[] args) {
    long start = System.nanoTime();
    Language language = Languages.of(List.of(args));
    Prover.prove(language);
    long proved = System.nanoTime();
    language.requireAdequate(Object::toString);
    System.out.println((proved - start) / 1e6 + " " + (System.nanoTime() - proved) / 1e6);
  }
}
