package mdt.integration.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.FormatMethod;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.app.Main;

/**
 * The editor's end of the wire. It shares no code with the server, so that both must keep to the
 * protocol.
 */
final class Editor implements AutoCloseable {
  static final String ABLE =
      """
      {textDocument: {hover: {contentFormat: [markdown]},
                      codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: [quickfix]}}}, documentSymbol: {hierarchicalDocumentSymbolSupport: true}},
       workspace: {workspaceEdit: {documentChanges: true}}}""";

  private final List<JsonObject> received = new ArrayList<>();

  private final OutputStream wire;
  private final Future<Integer> status;
  private final Future<Boolean> listener;
  private final Map<Path, String> texts = new HashMap<>();
  private final Map<Path, Integer> versions = new HashMap<>();
  private int lastId;
  private int seen;
  private JsonObject capabilities;

  private Editor(OutputStream wire, InputStream back, Future<Integer> status) {
    this.wire = wire;
    this.status = status;
    this.listener = start(() -> listen(new BufferedInputStream(back)));
  }

  /** Runs a server in this process, and says nothing to it yet. */
  static Editor silent(Object... options) throws IOException {
    Pipe there = Pipe.open();
    Pipe back = Pipe.open();
    String[] args =
        Stream.concat(Stream.of("lsp"), Stream.of(options))
            .map(Object::toString)
            .toArray(String[]::new);
    PrintWriter out = new PrintWriter(Channels.newOutputStream(back.sink()), false, UTF_8);
    return new Editor(
        Channels.newOutputStream(there.sink()),
        Channels.newInputStream(back.source()),
        start(
            () -> {
              try (out) {
                return Main.run(
                    args,
                    Channels.newInputStream(there.source()),
                    out,
                    new PrintWriter(Writer.nullWriter()));
              }
            }));
  }

  static Editor on(Path root, Object... options) throws IOException {
    return silent(options).initialized(root, ABLE);
  }

  static Editor of(Process server) {
    return new Editor(
        server.getOutputStream(),
        server.getInputStream(),
        server.onExit().thenApply(Process::exitValue));
  }

  private static <T> Future<T> start(Callable<T> job) {
    FutureTask<T> task = new FutureTask<>(job);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  Editor initialized(Path root, String abilities) {
    capabilities =
        result("initialize", json("{rootUri: '%s', capabilities: %s}", root.toUri(), abilities))
            .getAsJsonObject()
            .getAsJsonObject("capabilities");
    tell("initialized", json("{}"));
    return this;
  }

  private boolean listen(InputStream in) throws IOException {
    while (true) {
      StringBuilder header = new StringBuilder();
      while (!header.toString().endsWith("\r\n\r\n")) {
        int next = in.read();
        if (next < 0) {
          return true;
        }
        header.append((char) next);
      }
      byte[] body =
          in.readNBytes(Integer.parseInt(header.toString().replace("Content-Length:", "").strip()));
      synchronized (this) {
        received.add(JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject());
        notifyAll();
      }
    }
  }

  @FormatMethod
  static JsonObject json(String format, Object... arguments) {
    return JsonParser.parseString(String.format(format, arguments)).getAsJsonObject();
  }

  void send(String body) {
    try {
      wire.write(
          ("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body).getBytes(UTF_8));
      wire.flush();
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }

  void tell(String method, JsonObject params) {
    send(message(method, params).toString());
  }

  int ask(String method, JsonObject params) {
    JsonObject request = message(method, params);
    request.addProperty("id", ++lastId);
    send(request.toString());
    return lastId;
  }

  private static JsonObject message(String method, JsonObject params) {
    JsonObject message = json("{jsonrpc: '2.0', method: '%s'}", method);
    if (params != null) {
      message.add("params", params);
    }
    return message;
  }

  /** Waits for the first message, from some number on, that passes a test. */
  synchronized JsonObject await(int from, Predicate<JsonObject> test) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    for (int i = from; ; i++) {
      while (i == received.size()) {
        assertTrue(
            System.nanoTime() < deadline,
            () -> "not among " + received.subList(from, received.size()));
        try {
          wait(1000);
        } catch (InterruptedException stopped) {
          throw new AssertionError(stopped);
        }
      }
      if (test.test(received.get(i))) {
        return received.get(i);
      }
    }
  }

  JsonObject capabilities() {
    return capabilities;
  }

  /** Waits for the server to end by itself. */
  int awaitStatus() throws Exception {
    return status.get(1, TimeUnit.MINUTES);
  }

  /** Returns all that the server has sent, in order. */
  synchronized List<JsonObject> received() {
    return List.copyOf(received);
  }

  JsonObject response(int id) {
    return await(
        0, message -> !message.has("method") && message.get("id").toString().equals("" + id));
  }

  JsonElement result(String method, JsonObject params) {
    JsonObject response = response(ask(method, params));
    assertFalse(response.has("error"), response::toString);
    return response.get("result");
  }

  int errorCode(String method, JsonObject params) {
    return response(ask(method, params)).getAsJsonObject("error").get("code").getAsInt();
  }

  Path open(Path file) throws IOException {
    return open(file, Files.readString(file));
  }

  Path open(Path file, String text) {
    texts.put(file, text);
    JsonObject params =
        json(
            "{textDocument: {uri: '%s', languageId: '', version: %d}}",
            file.toUri(), versions.merge(file, 1, Integer::sum));
    params.getAsJsonObject("textDocument").addProperty("text", text);
    tell("textDocument/didOpen", params);
    return file;
  }

  String text(Path file) {
    return texts.get(file);
  }

  /** Replaces the first occurrence of a text, by an incremental change. */
  void replace(Path file, String old, String fresh) {
    int start = index(file, old);
    edit(file, start, start + old.length(), fresh);
  }

  void edit(Path file, int start, int end, String fresh) {
    JsonObject params =
        json(
            "{textDocument: {uri: '%s', version: %d}, contentChanges: [{range: {start: %s, end: %s}}]}",
            file.toUri(),
            versions.merge(file, 1, Integer::sum),
            position(file, start),
            position(file, end));
    params.getAsJsonArray("contentChanges").get(0).getAsJsonObject().addProperty("text", fresh);
    texts.put(file, text(file).substring(0, start) + fresh + text(file).substring(end));
    tell("textDocument/didChange", params);
  }

  void apply(Path file, JsonObject edit) {
    JsonObject range = edit.getAsJsonObject("range");
    edit(
        file,
        index(text(file), range.get("start")),
        index(text(file), range.get("end")),
        edit.get("newText").getAsString());
  }

  void save(Path file) throws IOException {
    Files.writeString(file, text(file));
    expectNews();
    tell("textDocument/didSave", about(file));
  }

  void close(Path file) {
    texts.remove(file);
    expectNews();
    tell("textDocument/didClose", about(file));
  }

  /** Passes over the diagnostics that came so far. */
  synchronized void expectNews() {
    seen = received.size();
  }

  static JsonObject about(Path file) {
    return json("{textDocument: {uri: '%s'}}", file.toUri());
  }

  /** Returns the parameters for the place of a text or, if that has one, of its caret. */
  JsonObject at(Path file, String place) {
    return at(file, index(file, place.replace("^", "")) + Math.max(0, place.indexOf('^')));
  }

  JsonObject at(Path file, int index) {
    return json(
        "{textDocument: {uri: '%s'}, position: %2$s, range: {start: %2$s, end: %2$s}, context: {triggerKind: 1, diagnostics: []}}",
        file.toUri(), position(file, index));
  }

  private int index(Path file, String piece) {
    assertTrue(text(file).contains(piece), piece);
    return text(file).indexOf(piece);
  }

  private JsonObject position(Path file, int index) {
    String[] lines = text(file).substring(0, index).split("\r\n|\r|\n", -1);
    return json("{line: %d, character: %d}", lines.length - 1, lines[lines.length - 1].length());
  }

  private static int index(String text, JsonElement position) {
    Matcher ends = Pattern.compile("\r\n|\r|\n").matcher(text);
    int start = 0;
    for (int line = position.getAsJsonObject().get("line").getAsInt(); line > 0; line--) {
      assertTrue(ends.find(), position::toString);
      start = ends.end();
    }
    return start + position.getAsJsonObject().get("character").getAsInt();
  }

  /** Returns the text in a range of a file, as the editor has it. */
  String covered(Path file, JsonElement range) {
    try {
      String text = texts.containsKey(file) ? text(file) : Files.readString(file);
      return text.substring(
          index(text, range.getAsJsonObject().get("start")),
          index(text, range.getAsJsonObject().get("end")));
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  static boolean isAbout(Path file, JsonObject message) {
    return message.has("method")
        && message.get("method").getAsString().equals("textDocument/publishDiagnostics")
        && message
            .getAsJsonObject("params")
            .get("uri")
            .getAsString()
            .equals(file.toUri().toString());
  }

  /**
   * Waits for the verdict on a file's present version, and gives each diagnostic as {@code severity
   * «text» message}.
   */
  List<String> diagnostics(Path file) {
    JsonObject published =
        await(
            seen,
            message ->
                isAbout(file, message)
                    && !message.toString().contains("still checking")
                    && String.valueOf(message.getAsJsonObject("params").get("version"))
                        .equals(
                            String.valueOf(texts.containsKey(file) ? versions.get(file) : null)));
    return objects(published.getAsJsonObject("params").get("diagnostics")).stream()
        .map(
            one ->
                (one.get("severity").getAsInt() == 1 ? "error «" : "warning «")
                    + covered(file, one.get("range"))
                    + "» "
                    + one.get("message").getAsString())
        .toList();
  }

  static List<JsonObject> objects(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  String hover(Path file, String place) {
    JsonElement hover = result("textDocument/hover", at(file, place));
    return hover.isJsonNull()
        ? ""
        : hover.getAsJsonObject().getAsJsonObject("contents").get("value").getAsString();
  }

  /** Returns the file's name and the line of the one definition. */
  String definition(Path file, String place) {
    JsonObject location =
        Iterables.getOnlyElement(objects(result("textDocument/definition", at(file, place))));
    Path target = Path.of(URI.create(location.get("uri").getAsString()));
    int line = location.getAsJsonObject("range").getAsJsonObject("start").get("line").getAsInt();
    return target.getFileName()
        + ": "
        + covered(
                target,
                json(
                    "{start: {line: %d, character: 0}, end: {line: %d, character: 0}}",
                    line, line + 1))
            .strip()
            .replaceAll(" +", " ");
  }

  Map<String, JsonObject> completions(Path file, int index) {
    return objects(result("textDocument/completion", at(file, index))).stream()
        .collect(
            Collectors.toMap(
                item -> item.get("label").getAsString(), item -> item, (first, later) -> first));
  }

  /** Returns each semantic token as {@code text:type}. */
  List<String> tokens(Path file) {
    JsonArray data =
        result("textDocument/semanticTokens/full", about(file))
            .getAsJsonObject()
            .getAsJsonArray("data");
    JsonArray types =
        capabilities
            .getAsJsonObject("semanticTokensProvider")
            .getAsJsonObject("legend")
            .getAsJsonArray("tokenTypes");
    String[] lines = text(file).split("\r\n|\r|\n", -1);
    List<String> tokens = new ArrayList<>();
    for (int i = 0, line = 0, column = 0, end = 0; i < data.size(); i += 5) {
      int down = data.get(i).getAsInt();
      line += down;
      column = data.get(i + 1).getAsInt() + (down == 0 ? column : 0);
      assertTrue(down > 0 || column >= end, "tokens overlap");
      end = column + data.get(i + 2).getAsInt();
      tokens.add(
          lines[line].substring(column, end)
              + ":"
              + types.get(data.get(i + 3).getAsInt()).getAsString());
    }
    return tokens;
  }

  int exit() throws Exception {
    tell("exit", null);
    return status.get(2, TimeUnit.MINUTES);
  }

  /** Hangs up, at which any server must end. */
  @Override
  public void close() throws ExecutionException, TimeoutException, IOException {
    wire.close();
    Uninterruptibles.getUninterruptibly(status, 2, TimeUnit.MINUTES);
    Uninterruptibles.getUninterruptibly(listener, 2, TimeUnit.MINUTES);
  }
}
