package mdt.api.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MendlerAlgebraTest {
  @TempDir Path folder;

  private int compile(String body) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Probe.java"),
            "import mdt.api.algebra.*; class Probe implements MendlerAlgebra<Object> {"
                + " public <A> Object apply(java.util.function.Function<A, Object> recurse, Layer<A> layer) { return "
                + body
                + "; } }");
    return ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            OutputStream.nullOutputStream(),
            "-proc:none",
            "-cp",
            System.getProperty("java.class.path"),
            file.toString());
  }

  @Test
  void javacStopsAnAlgebraFromInspectingARecursivePosition() throws IOException {
    assertEquals(0, compile("recurse.apply(layer.child(0))"));
    assertNotEquals(0, compile("Fix.out(layer.child(0))"));
  }
}
