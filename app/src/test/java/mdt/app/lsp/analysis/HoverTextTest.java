package mdt.app.lsp.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.Test;

class HoverTextTest {
  @Test
  void aUsersBackticksCannotCloseTheFence() {
    HoverText text =
        new HoverText(
            new Range(new Position(0, 0), new Position(0, 1)),
            List.of(HoverText.Block.plain("a ``` b")));
    assertEquals("````text\na ``` b\n````", text.toHover(true).getContents().getRight().getValue());
    assertEquals("a ``` b", text.toHover(false).getContents().getRight().getValue());
  }
}
