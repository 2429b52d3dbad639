package mdt.integration.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.core.compose.Language;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.search.Finding;
import mdt.core.search.TestReport;
import mdt.core.search.Tester;
import mdt.core.text.Source;
import mdt.integration.Features;
import org.junit.jupiter.api.Test;

class ShippedFeaturesTest {
  @Test
  void theStandardLanguagePassesWithAStuckWitnessAgainstProgress() {
    Language language = Features.standard();
    TestReport report = Tester.of(language).test(1, 300);
    assertEquals(List.of(), report.findings().stream().filter(Finding::failed).toList());
    assertEquals(List.of(), report.unreached());
    assertTrue(report.findings().stream().allMatch(finding -> finding.tested() > 0));
    String witness =
        report.findings().stream()
            .filter(one -> one.name().equals("progress"))
            .findAny()
            .orElseThrow()
            .counterexample()
            .orElseThrow()
            .program()
            .orElseThrow()
            .text();
    assertEquals(
        Outcome.Status.STUCK,
        Interpreter.of(language).run(Source.of("witness", witness), Engine.RULES, 10).status());
  }

  @Test
  void allFeaturesButPatternsHaveNoCounterexampleAtAll() {
    Language language =
        Language.compose(
            Features.ALL.stream().filter(one -> !one.name().equals("patterns")).toList());
    TestReport report = Tester.of(language).test(1, 200);
    assertEquals(
        List.of(),
        report.findings().stream().filter(one -> one.counterexample().isPresent()).toList());
  }
}
