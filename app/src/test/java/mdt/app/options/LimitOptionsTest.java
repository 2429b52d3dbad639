package mdt.app.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class LimitOptionsTest {
  @Test
  void secondsAreRoundedUpToANanosecond() {
    assertEquals(Duration.ofMillis(250), new Seconds().convert("0.25"));
    assertEquals(Duration.ofNanos(1), new Seconds().convert("1e-12"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "NaN", "soon"})
  void secondsMustBePositive(String text) {
    assertThrows(TypeConversionException.class, () -> new Seconds().convert(text));
  }

  @Test
  void aCountIsAnyNaturalNumberThatFitsALong() {
    assertEquals(0, new StepCount().convert("0"));
    assertEquals(Long.MAX_VALUE, new StepCount().convert("9223372036854775807"));
    for (String wrong : List.of("-1", "1.5", "9223372036854775808")) {
      assertThrows(TypeConversionException.class, () -> new StepCount().convert(wrong));
    }
  }
}
