package mdt.integration.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import mdt.api.Feature;
import mdt.api.standard.Theorems;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.integration.Features;
import org.junit.jupiter.api.Test;

class SubsetsTest {
  @Test
  void everyValidSubsetIsSound() {
    int valid = 0;
    for (Set<Feature> subset : Sets.powerSet(ImmutableSet.copyOf(Features.ALL))) {
      List<String> names = subset.stream().map(Feature::name).toList();
      if (names.isEmpty()
          || (names.contains("compare") && !names.containsAll(List.of("arith", "bool")))) {
        continue;
      }
      valid++;
      Report report = Prover.prove(Language.compose(subset));
      assertTrue(
          report.holds(),
          () ->
              names
                  + " "
                  + report.verdicts().stream()
                      .flatMap(verdict -> verdict.open().stream())
                      .toList());
      assertTrue(report.proved(Theorems.PRESERVATION).isPresent(), names::toString);
      assertEquals(
          !names.contains("patterns"),
          report.proved(Theorems.PROGRESS).isPresent(),
          names::toString);
    }
    assertEquals(639, valid);
  }
}
