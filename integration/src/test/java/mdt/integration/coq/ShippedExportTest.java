package mdt.integration.coq;

import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.core.compose.Language;
import mdt.core.coq.CoqExport;
import mdt.core.prove.Prover;
import mdt.integration.Features;
import mdt.testing.Coq;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShippedExportTest {

  static Stream<Language> compositions() {
    Stream<Collection<Feature>> subsets =
        Sets.powerSet(new LinkedHashSet<>(Features.STANDARD)).stream()
            .filter(set -> !set.isEmpty())
            .map(List::copyOf);
    // Without patterns, and so with progress, EffectsTest exports the rest.
    Stream<Collection<Feature>> large = Stream.of(Features.ALL);
    return Stream.concat(subsets, large).map(Language::compose);
  }

  @ParameterizedTest
  @MethodSource("compositions")
  @Tag("slow")
  void coqAcceptsTheExportWithNoAssumption(Language language, @TempDir Path dir) throws Exception {
    Coq.assertClosed(CoqExport.write(language, Prover.prove(language), dir).get(0));
  }
}
