package mdt.app.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.AccessDeniedException;
import java.util.List;
import mdt.core.discover.Catalog;
import mdt.core.discover.Discovery;
import org.junit.jupiter.api.Test;

class ErrorMessagesTest {
  @Test
  void aPlaceInAFeatureFileStaysAtTheStartOfTheLine() {
    assertEquals("my/a.mdtf:3:1: wrong", ErrorMessages.prefixed("my/a.mdtf:3:1: wrong"));
    assertEquals("mdt: wrong\na.mdtf:3:1: here", ErrorMessages.prefixed("wrong\na.mdtf:3:1: here"));
  }

  @Test
  void onlyAnUnexpectedExceptionIsAnInternalError() {
    Catalog none = Discovery.files(List.of());
    assertEquals("no", ErrorMessages.describe(new Refusal("no"), none));
    assertEquals(
        "internal error: java.lang.IllegalStateException: no",
        ErrorMessages.describe(new IllegalStateException("no"), none));
  }

  @Test
  void aFailedWriteGivesTheReasonThatJavaLeavesOut() {
    assertEquals(
        "cannot write a: Permission denied",
        Refusal.cannotWrite("a", new AccessDeniedException("a")).getMessage());
  }
}
