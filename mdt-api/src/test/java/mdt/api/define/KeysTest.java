package mdt.api.define;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import mdt.api.syntax.Sort;
import org.junit.jupiter.api.Test;

class KeysTest {
  private static final Keys<Object> KEYS = Keys.of(Sort.named("Key"));

  @Test
  void eachNumberIsOneKey() {
    for (long number : new long[] {0, 1, 2, 3, 6, 7, 100_000, Long.MAX_VALUE}) {
      assertEquals(BigInteger.valueOf(number), KEYS.number(KEYS.key(BigInteger.valueOf(number))));
    }
    assertThrows(IllegalArgumentException.class, () -> KEYS.key(BigInteger.valueOf(-1)));
  }
}
