package mdt.core.search;

import java.util.Optional;
import java.util.function.Function;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.search.generate.SamplingBias;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.property.ProgramProperties;
import mdt.core.search.property.Property;

/** Looks for a well-typed program whose run gets stuck, which refutes the derived safety. */
public final class StuckPrograms {
  private static final int TRIES = 3_000;

  private StuckPrograms() {}

  /** Searches briefly. The answer is the same every time. */
  public static Optional<Counterexample> find(Language language) {
    SearchSpace space = new SearchSpace(language);

    Function<Property, Optional<Violation>> search =
        safety ->
            PropertySearch.seeded(safety, any -> true, TRIES, SamplingBias.none(space)).violation;
    return DeepStack.call(
        () -> ProgramProperties.safety(space).flatMap(search).map(Violation::describe));
  }
}
