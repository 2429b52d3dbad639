package mdt.integration.typeset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.core.print.Excerpt;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import mdt.core.typeset.TraceLine;
import mdt.integration.Features;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void textDrawsEachRuleAsAnInference() {
    String text = Manual.of(Features.standard(), Format.TEXT);
    assertTrue(
        text.contains(
            "  Γ ▷ a : Int    Γ ▷ b : Int\n  "
                + "─".repeat(26)
                + " T-Add\n       Γ ▷ a + b : Int\n"),
        text);
    assertTrue(text.contains("| Exp + Exp\n"), text);
  }

  @Test
  void aLongProgramsTraceKeepsTheRedexInView() {
    assertEquals(
        new Excerpt("… ", "0 + 1", " + 2 + 3 + 4 …"),
        Documents.trace(Documents.sum(1000)).get(0).before());
  }

  @Test
  void onlyTheRedexIsMarkedThoughItIsShared() {
    List<TraceLine> lines = Documents.trace("(fun (x : Int) => x + x) 1");
    assertEquals(new Excerpt("frame {x = 1} in 1 + ", "1", ""), lines.get(3).after());
  }
}
