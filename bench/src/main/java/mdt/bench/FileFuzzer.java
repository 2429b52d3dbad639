package mdt.bench;

import java.util.List;
import java.util.Set;
import mdt.api.limit.LimitExceeded;
import mdt.api.source.Place;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.compose.Reserve;
import mdt.core.file.FeatureFile;
import mdt.core.file.Transcript;

/** The target for feature files that {@code bench/run fuzz} gives to Jazzer. */
public final class FileFuzzer {
  private static final Reserve OTHERS =
      Reserve.of(Languages.features(Set.of("arith", "bool", "lambda")::contains));

  private FileFuzzer() {}

  /** Any bytes must be refused with places, or compose and then be written and read back. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    Language language;
    try {
      language = Language.compose(List.of(FeatureFile.of("fuzz.mdtf", bytes)), OTHERS);
    } catch (LimitExceeded stated) {
      return;
    } catch (CompositionException refused) {
      for (CompositionException.Problem problem : refused.problems()) {
        if (refused.places(problem).stream().noneMatch(Place::isInText)) {
          throw new AssertionError("no place: " + refused.describe(problem), refused);
        }
      }
      return;
    }
    for (Transcript written : Transcript.of(language)) {
      if (!written.faults().isEmpty()) {
        throw new AssertionError(written.faults() + "\n" + written.text());
      }
    }
  }
}
