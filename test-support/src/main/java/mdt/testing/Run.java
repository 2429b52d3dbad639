package mdt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;

/** What a command printed, and its exit status. */
public record Run(int exit, String out, String err) {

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

  /** Compares the status and both outputs with a {@link Golden} file. */
  public Run matches(String golden) {
    Golden.verify(golden, "exit " + exit + "\n--- out\n" + out + "--- err\n" + err);
    return this;
  }
}
