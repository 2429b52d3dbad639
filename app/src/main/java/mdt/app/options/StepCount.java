package mdt.app.options;

import com.google.common.primitives.Longs;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the argument of {@code --max-steps} or {@code --max-terms}. */
public final class StepCount implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    Long count = Longs.tryParse(text);
    if (count == null || count < 0) {
      throw new TypeConversionException("'" + text + "' is not a whole number from 0 to 2^63 - 1");
    }
    return count;
  }
}
