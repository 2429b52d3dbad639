package mdt.core.coq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.testing.Coq;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoqExportTest {
  @Test
  void coqRefusesAnAlteredRule(@TempDir Path dir) throws Exception {
    Path source = export(Language.compose(List.of(Arithmetic.FEATURE)), dir);
    String text = Files.readString(source);
    // The first typing premise of a rule is dropped.
    String altered = text.replaceFirst("(\\| T_Sub : [^\n]*\n) *Sub [^\n]*", "$1 True ->");
    assertNotEquals(text, altered);
    Files.writeString(source, altered);
    Run run = Coq.compile(source);
    assertNotEquals(0, run.exit());
    assertTrue(run.err().contains("has type"), run.err());
  }

  @Test
  void awkwardNamesAndAnEmptySortExport(@TempDir Path dir) throws Exception {
    Coq.assertClosed(export(Language.compose(List.of(new Awkward(false))), dir));
  }

  @Test
  void anUnprovedTheoremIsRefused(@TempDir Path dir) {
    Language language = Language.compose(List.of(new Awkward(true)));
    ExportRefused refused =
        assertThrows(ExportRefused.class, () -> export(language, dir.resolve("out")));
    assertEquals("cannot export what is not proved: all is odd", refused.getMessage());
    assertFalse(Files.exists(dir.resolve("out")));
  }

  @Test
  void otherFilesAreKept(@TempDir Path dir) throws IOException {
    Language language = Language.compose(List.of(Arithmetic.FEATURE));
    Path notes = Files.writeString(dir.resolve("Notes.v"), "mine");
    String first = Files.readString(export(language, dir));
    assertEquals(first, Files.readString(export(language, dir)));
    assertEquals("mine", Files.readString(notes));

    Path project = Files.writeString(dir.resolve("_CoqProject"), "mine too");
    assertThrows(ExportRefused.class, () -> export(language, dir));
    assertEquals("mine too", Files.readString(project));
  }

  private static Path export(Language language, Path dir) throws IOException {
    return CoqExport.write(language, Prover.prove(language), dir).get(0);
  }
}
