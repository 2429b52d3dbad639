package mdt.app.lsp.document;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentTest {
  private static Document opened(String uri, String language, String text) {
    return Document.opened(new TextDocumentItem(uri, language, 1, text));
  }

  private static TextDocumentContentChangeEvent replace(int from, int to, String text) {
    return new TextDocumentContentChangeEvent(
        new Range(new Position(0, from), new Position(0, to)), text);
  }

  @Test
  void eachChangeAppliesToWhatTheOneBeforeLeft() {
    Document before = opened("untitled:1", "mdt", "1 + 2");
    Document after = before.changed(2, List.of(replace(0, 1, "100"), replace(7, 6, "3")));
    assertEquals("100 + 3", after.asProgram().text());
    assertEquals(2, after.version());
    assertEquals("1 + 2", before.asProgram().text());
    assertEquals(
        "4", after.changed(3, List.of(new TextDocumentContentChangeEvent("4"))).asProgram().text());
  }

  @Test
  void aFeatureFileIsKnownByItsNameOrItsLanguage() {
    assertTrue(opened("file:///a.mdtf", "", "").isFeature());
    assertTrue(opened("untitled:1", "mdtf", "").isFeature());
    assertFalse(opened("file:///a.mdt", "mdt", "").isFeature());
  }

  @Test
  void allTheUrisOfAFileGiveOnePath(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a b.mdtf"), "").toRealPath();
    Path link = Files.createSymbolicLink(folder.resolve("link.mdtf"), file);
    for (String uri :
        List.of(
            file.toUri().toString(),
            link.toUri().toString(),
            "file://" + file,
            "file://localhost" + file.toUri().getRawPath())) {
      assertEquals(Optional.of(file), Document.path(uri), uri);
    }
    assertEquals(Optional.empty(), Document.path("untitled:1"));
  }
}
