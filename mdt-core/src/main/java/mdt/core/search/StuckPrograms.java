package mdt.core.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.search.generate.SamplingBias;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.property.Claim;
import mdt.core.search.property.ProgramProperties;
import mdt.core.search.property.Property;

/** Looks for a well-typed program whose run gets stuck, which refutes the derived safety. */
public final class StuckPrograms {
  private static final int TRIES = 3_000;

  private StuckPrograms() {}

  /** Searches briefly. The answer is the same every time. */
  public static Optional<Counterexample> find(Language language) {
    SearchSpace space = new SearchSpace(language);
    Function<Property, Optional<Counterexample>> search =
        safety ->
            PropertySearch.seeded(space, safety, any -> true)
                .run(TRIES, SamplingBias.none(space), List.of())
                .violation
                .map(found -> found.describe(space));
    return DeepStack.call(() -> property(space).flatMap(search));
  }

  /** Returns safety as a property, if it is derived for the language. */
  static Optional<Property> property(SearchSpace space) {
    return space
        .language
        .safety()
        .map(
            safety ->
                new ProgramProperties(space, space.language.programs().get(0))
                    .safety(Claim.stated(safety.theorem())));
  }
}
