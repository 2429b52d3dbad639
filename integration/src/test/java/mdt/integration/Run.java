package mdt.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import mdt.app.Main;

/** What a command printed, and its exit status. */
public record Run(int exit, String out, String err) {
  public static final String STANDARD = "--features=arith,lambda,patterns,env";

  public static Run mdt(Object... args) {
    return withInput("", args);
  }

  public static Run withInput(String input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(exit, out.toString(), err.toString());
  }

  public Run exits(int expected) {
    assertEquals(expected, exit, this::toString);
    assertFalse(err.contains("\tat "), err);
    return this;
  }

  public Run prints(Object... parts) {
    return has(out, parts);
  }

  public Run complains(Object... parts) {
    return has(err, parts);
  }

  public List<JsonObject> json() {
    return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  private Run has(String text, Object... parts) {
    for (Object part : parts) {
      assertTrue(text.contains(part.toString()), () -> "no '" + part + "' in " + this);
    }
    return this;
  }
}
