package mdt.app.options;

import com.google.common.primitives.Doubles;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time. */
public final class Seconds implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    Double seconds = Doubles.tryParse(text);
    if (seconds == null || seconds.isNaN() || seconds <= 0) {
      throw new TypeConversionException("'" + text + "' is not a positive number of seconds");
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }
}
