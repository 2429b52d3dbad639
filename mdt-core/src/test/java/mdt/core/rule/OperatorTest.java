package mdt.core.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import mdt.api.syntax.Sort;
import org.junit.jupiter.api.Test;

class OperatorTest {
  private static final List<BigInteger> EDGES =
      LongStream.of(0, 7, 128, 896, 1L << 31, 1L << 32, 1L << 62)
          .flatMap(n -> LongStream.of(n - 1, n, n + 1, -n - 1, -n, -n + 1))
          .mapToObj(BigInteger::valueOf)
          .toList();

  @Test
  void smallAndLargeIntegersFollowOneArithmetic() {
    for (BigInteger m : EDGES) {
      for (BigInteger n : EDGES) {
        long quotient = n.signum() == 0 ? 0 : Math.floorDiv(m.longValue(), n.longValue());
        assertGives(m.add(n), Operator.SUM, m, n);
        assertGives(m.subtract(n), Operator.DIFFERENCE, m, n);
        assertGives(m.multiply(n), Operator.PRODUCT, m, n);
        assertGives(BigInteger.valueOf(quotient), Operator.QUOTIENT, m, n);
        assertGives(m.subtract(n.multiply(BigInteger.valueOf(quotient))), Operator.REMAINDER, m, n);
      }
    }
  }

  private static void assertGives(
      BigInteger result, Operator operator, BigInteger m, BigInteger n) {
    assertEquals(
        Sort.INTEGER.literal(result),
        operator.primitive.apply(Sort.INTEGER.literal(m), Sort.INTEGER.literal(n)),
        () -> m + " " + operator.symbol + " " + n);
  }
}
