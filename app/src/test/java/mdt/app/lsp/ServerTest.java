package mdt.app.lsp;

import static mdt.app.Cli.ADDING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import mdt.app.Cli;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;

/** Gives the server a whole conversation at once, and reads all that it said. */
class ServerTest {
  private static final String INITIALIZE = "method: initialize, params: {capabilities: {}}";
  private static final String HOVER =
      "method: 'textDocument/hover', params: {textDocument: {uri: 'untitled:1'}, position: {line: 0, character: 2}}";

  private static Run serve(String... messages) {
    StringBuilder input = new StringBuilder();
    for (String fields : messages) {
      String body = JsonParser.parseString("{jsonrpc: '2.0', " + fields + "}").toString();
      input.append("Content-Length: " + body.length() + "\r\n\r\n" + body);
    }
    return Cli.withInput(input.toString(), "lsp", "--stdio", ADDING);
  }

  private static JsonObject response(Run run, int id) {
    return Splitter.onPattern("Content-Length: \\d+\r\n\r\n")
        .omitEmptyStrings()
        .splitToStream(run.out())
        .map(body -> JsonParser.parseString(body).getAsJsonObject())
        .filter(message -> message.has("id") && message.get("id").getAsInt() == id)
        .findFirst()
        .orElseThrow();
  }

  private static int errorCode(Run run, int id) {
    return response(run, id).getAsJsonObject("error").get("code").getAsInt();
  }

  @Test
  void keepsToTheLifeCycle() {
    Run run =
        serve(
                "id: 1, " + HOVER,
                "id: 2, " + INITIALIZE,
                "id: 3, " + INITIALIZE,
                "id: 4, " + HOVER,
                "id: 5, method: shutdown",
                "id: 6, " + HOVER,
                "method: exit")
            .exits(0);
    assertEquals(-32002, errorCode(run, 1));
    assertEquals(-32600, errorCode(run, 3));
    assertTrue(response(run, 4).get("result").isJsonNull());
    assertTrue(response(run, 5).get("result").isJsonNull());
    assertEquals(-32600, errorCode(run, 6));
  }

  @Test
  void exitWithoutShutdownIsAFailure() {
    serve("id: 1, " + INITIALIZE, "method: exit").exits(1);
  }

  @Test
  void aRequestIsAnsweredEvenIfTheInputEndsBehindIt() {
    Run run =
        serve(
                "id: 1, " + INITIALIZE,
                "method: 'textDocument/didOpen', params: {textDocument: {uri: 'untitled:1', languageId: mdt, version: 1, text: '1 + 2'}}",
                "id: 2, " + HOVER)
            .exits(1);
    assertEquals(
        "1 + 2 : Int",
        response(run, 2)
            .getAsJsonObject("result")
            .getAsJsonObject("contents")
            .get("value")
            .getAsString());
  }
}
