package mdt.app.lsp.document;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineIndexTest {
  private final LineIndex lines = new LineIndex("ab\r\nc😀\rd e\n");

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "2, 0, 2", "4, 1, 0", "7, 1, 3", "8, 2, 0", "12, 3, 0"})
  void countsUtf16UnitsAndEveryKindOfLineEnd(int index, int line, int column) {
    assertEquals(new Position(line, column), lines.position(index));
    assertEquals(index, lines.index(new Position(line, column)));
  }

  @Test
  void aPositionBeyondTheEndIsMovedBack() {
    assertEquals(2, lines.index(new Position(0, 99)));
    assertEquals(12, lines.index(new Position(99, 0)));
  }

  @Test
  void aRangeAtTheEndOfALineCoversTheWholeCharacterBefore() {
    assertEquals(lines.range(0, 2), lines.wordAt(0));
    assertEquals(lines.range(5, 7), lines.wordAt(7));
  }
}
