package mdt.integration.typeset;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import mdt.testing.Shell;

/** Opens a page in headless Chromium, and clicks on it from a script added at its end. */
final class Browser {
  private static final String DRIVER =
      """
      <script>{
      const seen = [];
      const all = selector => [...document.querySelectorAll(selector)];
      const one = selector => document.querySelector(selector);
      const shown = selector => all(selector).filter(element => element.checkVisibility());
      const overlap = (first, second) => {
        const [a, b] = [first, second].map(element => element.getBoundingClientRect());
        return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      };
      try { %s } catch (error) { seen.push(String(error)); }
      parent.postMessage("SEEN " + encodeURIComponent(JSON.stringify(seen.map(String))) + " END", "*");
      }</script>
      """;

  private Browser() {}

  /** Returns what the actions pushed on {@code seen}, in a window of some width. */
  static List<String> browse(Path folder, int width, String page, String actions) throws Exception {
    assertFalse(
        Pattern.compile("(src|href)=\"[^#]|url\\([^#]|@import").matcher(page).find(),
        "the page needs another file");
    Shell.require("chromium");
    Files.writeString(folder.resolve("inner.html"), page + DRIVER.formatted(actions));
    // A window has a least width, which a frame has not.
    Files.writeString(
        folder.resolve("page.html"),
        "<script>onmessage = event => document.body.textContent = event.data</script><iframe src=inner.html height=800 width="
            + width
            + "></iframe>");
    String dump =
        Shell.run(
                folder,
                """
                # Chromium's sandbox refuses to start as root.
                [ "$(id -u)" -ne 0 ] || sandbox=--no-sandbox
                chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \\
                  --disable-component-update --disable-sync $sandbox --user-data-dir="$PWD/profile" \\
                  --window-size=1400,900 --virtual-time-budget=10000 --dump-dom "file://$PWD/page.html"
                """)
            .out();
    String json =
        URLDecoder.decode(dump.replaceAll("(?s).*SEEN | END.*", ""), StandardCharsets.UTF_8);
    return JsonParser.parseString(json).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }
}
