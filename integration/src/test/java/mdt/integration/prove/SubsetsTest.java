package mdt.integration.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import mdt.api.Feature;
import mdt.api.standard.Theorems;
import mdt.core.audit.Audit;
import mdt.core.compose.Language;
import mdt.core.prove.Report;
import mdt.integration.Features;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SubsetsTest {
  @Test
  @Tag("slow")
  void everyValidSubsetIsSound() {
    int valid = 0;
    for (Set<Feature> subset : Sets.powerSet(ImmutableSet.copyOf(Features.ALL))) {
      List<String> names = subset.stream().map(Feature::name).toList();
      if (names.isEmpty()
          || (names.contains("compare") && !names.containsAll(List.of("arith", "bool")))) {
        continue;
      }
      valid++;
      Audit audit = Audit.of(Language.compose(subset));
      assertEquals(List.of(), audit.warnings(), names::toString);
      assertTrue(
          audit.narrowed().stream().allMatch(one -> one.verdict().proof().isPresent()),
          names::toString);
      Report report = audit.report();
      assertEquals(
          !names.contains("patterns"), report.proved(Theorems.SAFETY).isPresent(), names::toString);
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
