package mdt.integration.typeset;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import mdt.api.rule.Rule;
import mdt.api.standard.Metavariables;
import mdt.api.standard.Vocabulary;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.core.typeset.Manual;
import mdt.integration.Features;
import mdt.integration.SeededBugs;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Language AWKWARD =
      Features.standard(
          Features.feature(
              "odd",
              feature ->
                  feature.rules(
                      Rule.rule("<script>_&%\\end").conclude(Vocabulary.rigid(Metavariables.p)))));

  @Test
  void textDrawsEachRuleAsAnInference() {
    String text = Manual.text(Features.standard());
    assertTrue(
        text.contains(
            "  Γ ▷ a : Int    Γ ▷ b : Int\n  "
                + "─".repeat(26)
                + " T-Add\n       Γ ▷ a + b : Int\n"),
        text);
    assertTrue(text.contains("| Exp + Exp\n"), text);
  }

  @Test
  void namesStayTextInHtml() {
    String html = Manual.html(AWKWARD, Prover.prove(AWKWARD));
    assertTrue(html.contains("&lt;script&gt;_&amp;%\\end"));
    assertFalse(html.contains("<script"));
  }

  @Test
  void namesStayTextInLatex() {
    assertTrue(
        Manual.latex(AWKWARD)
            .contains("\\mdtrule{<script>{\\char95}{\\char38}{\\char37}{\\char92}end}"));
  }

  @Test
  void theGridShowsOpenGoals() {
    Language language = SeededBugs.all().get(5).language();
    String html = Manual.html(language, Prover.prove(language));
    assertTrue(html.contains("1 of 8 open") && html.contains("open goal"), html);
  }
}
