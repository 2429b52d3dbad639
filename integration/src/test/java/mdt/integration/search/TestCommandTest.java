package mdt.integration.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import mdt.app.Main;
import org.junit.jupiter.api.Test;

final class TestCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int mdt(String line) {
    return Main.run(
        line.split(" ", -1),
        InputStream.nullInputStream(),
        new PrintWriter(out),
        new PrintWriter(err));
  }

  @Test
  void printsTheSeedAndSaysThatItIsNoProof() {
    assertEquals(0, mdt("test --features arith --seed 5 --seconds 0.2"), err.toString());
    assertTrue(out.toString().startsWith("Testing arith with --seed 5"), out.toString());
    assertTrue(out.toString().contains("not a proof"), out.toString());
  }

  @Test
  void printsJson() {
    assertEquals(0, mdt("test --features arith --seed 5 --seconds 0.2 --json"), err.toString());
    JsonObject report = JsonParser.parseString(out.toString()).getAsJsonObject();
    assertEquals(5, report.get("seed").getAsLong());
    assertTrue(report.getAsJsonObject("coverage").has("T-Add"));
  }

  @Test
  void refusesATimeThatIsNotPositive() {
    assertEquals(2, mdt("test --features arith --seconds 0"));
    assertTrue(err.toString().contains("--seconds must be a positive number"), err.toString());
  }
}
