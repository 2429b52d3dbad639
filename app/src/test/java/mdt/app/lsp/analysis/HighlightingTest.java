package mdt.app.lsp.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import mdt.app.lsp.document.LineIndex;
import mdt.core.mdtf.index.Occurrence;
import org.junit.jupiter.api.Test;

class HighlightingTest {
  @Test
  void tokensAreRelativeAndSplitAtLineEnds() {
    List<String> types = Highlighting.legend().getTokenTypes();
    int number = types.indexOf("number");
    int comment = types.indexOf("comment");
    assertEquals(
        List.of(0, 1, 2, number, 0, 0, 3, 3, comment, 0, 1, 0, 2, comment, 0),
        Highlighting.encode(
            List.of(
                new Occurrence(1, 3, Occurrence.Kind.NUMBER, List::of),
                new Occurrence(4, 10, Occurrence.Kind.COMMENT, List::of)),
            new LineIndex(" 42 /*a\n*/")));
  }
}
