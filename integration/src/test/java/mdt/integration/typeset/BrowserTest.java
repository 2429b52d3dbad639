package mdt.integration.typeset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import mdt.core.compose.Language;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import mdt.core.typeset.Traces;
import mdt.feature.arith.Arith;
import mdt.feature.lambda.Lambda;
import mdt.feature.patterns.Patterns;
import mdt.integration.SeededBugs;
import mdt.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the pages in headless Chromium, and clicks on them from a script added at their end. */
class BrowserTest {
  private static final String DRIVER =
      """
      <script>
      const seen = [];
      const all = selector => [...document.querySelectorAll(selector)];
      const one = selector => document.querySelector(selector);
      const shown = selector => all(selector).filter(element => element.checkVisibility());
      try { %s } catch (error) { seen.push(String(error)); }
      document.documentElement.innerHTML = "SEEN " + encodeURIComponent(JSON.stringify(seen.map(String))) + " END";
      </script>
      """;

  @TempDir private Path folder;

  private List<String> browse(String page, String actions) throws Exception {
    assertFalse(
        Pattern.compile("(src|href)=\"[^#]|url\\(|@import").matcher(page).find(),
        "the page needs another file");
    Shell.require("chromium");
    Files.writeString(folder.resolve("page.html"), page + DRIVER.formatted(actions));
    String dump =
        Shell.run(
                folder,
                """
                # Chromium's sandbox refuses to start as root.
                [ "$(id -u)" -ne 0 ] || sandbox=--no-sandbox
                chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \\
                  --disable-component-update --disable-sync $sandbox --user-data-dir="$PWD/profile" \\
                  --window-size=1280,900 --dump-dom "file://$PWD/page.html"
                """)
            .out();
    String json =
        URLDecoder.decode(dump.replaceAll("(?s).*SEEN | END.*", ""), StandardCharsets.UTF_8);
    return JsonParser.parseString(json).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  @Test
  void aCaseOpensToItsProofAndNamesStayText() throws Exception {
    List<String> seen =
        browse(
            Manual.of(Documents.LANGUAGE, Format.HTML),
            """
            seen.push(all("script").length, shown("pre").length, all("figcaption").map(name => name.textContent));
            all("summary").forEach(cell => cell.click());
            shown("td button").find(rule => rule.textContent === "E-Beta").click();
            seen.push(shown("pre").map(proof => proof.innerText), document.title);
            """);
    assertEquals(List.of("1", "0"), seen.subList(0, 2));
    assertTrue(seen.get(2).contains(Documents.AWKWARD), seen.get(2));
    assertTrue(
        seen.get(3).startsWith("rule E-Beta of lambda") && seen.get(3).contains("is proved"),
        seen.get(3));
    assertEquals(Documents.LANGUAGE.toString(), seen.get(4));
  }

  @Test
  void anOpenCaseShowsItsGoalAndCounterexample() throws Exception {
    List<String> seen =
        browse(
            Manual.of(SeededBugs.all().get(5).language(), Format.HTML),
            """
            one("td.unproved summary").click();
            one("button.open").click();
            seen.push(one("td.unproved summary").innerText, shown("pre")[0].innerText);
            """);
    assertEquals("1 of 8 open", seen.get(0));
    assertTrue(
        seen.get(1).contains("open goal") && seen.get(1).contains("program     let env {x = "),
        seen.get(1));
  }

  @Test
  void aWaivedTheoremShowsWhereItStillHolds() throws Exception {
    List<String> seen =
        browse(
            Manual.of(
                Language.compose(List.of(new Arith(), new Lambda(), new Patterns())), Format.HTML),
            """
            for (const name of all("th.theorem")) {
              seen.push(name.innerText + ": " + name.nextElementSibling.innerText);
            }
            seen.push(...all("td[colspan]").slice(0, 2).map(cell => cell.innerText));
            """);
    assertEquals(
        List.of(
            "preservation: proved",
            "progress: waived",
            "safety: waived",
            "by patterns: a match can fail, and a constant can have any type: (C : Int) + 1 is stuck — proved for arith, lambda",
            "with progress — proved for arith, lambda"),
        seen);
  }

  @Test
  void aDerivationFolds() throws Exception {
    assertEquals(
        List.of("T-Lit,T-Lit,T-Mul,T-Lit,T-Add", "T-Add", "T-Mul,T-Lit,T-Add", "T-Lit,T-Lit,T-Mul"),
        browse(
            Documents.derivation("1 * 2 + 3", Format.HTML),
            """
            const look = () => seen.push(shown("figcaption").map(name => name.innerText));
            look();
            all(".conclusion").at(-1).click(); look();
            all(".conclusion").at(-1).click(); look();
            one("figcaption button").click(); look();
            """));
  }

  @Test
  void aDerivationKeepsNamesAsText() throws Exception {
    assertEquals(
        List.of("2", Documents.AWKWARD, "{} ▷ " + Documents.quoted() + " : Text_1"),
        browse(
            Documents.derivation(Documents.quoted(), Format.HTML),
            "seen.push(all('script').length, one('figcaption').textContent, one('.conclusion').textContent);"));
  }

  @Test
  void aHugeDerivationDrawsOnlyWhatIsOpen() throws Exception {
    List<String> seen =
        browse(
            Documents.derivation(Documents.sum(5000), Format.HTML),
            "seen.push(all('figure').length); one('#more').click(); seen.push(all('figure').length);");
    int first = Integer.parseInt(seen.get(0));
    assertTrue(first > 1 && first < 60 && Integer.parseInt(seen.get(1)) > first, seen.toString());
  }

  @Test
  void aTraceStepsWithItsRedexMarked() throws Exception {
    String program = "(fun (s : Text_1) => 1 + 2 * 3) " + Documents.quoted();
    assertEquals(
        List.of("2", program, "step 3 of 5,2 * 3,6", "step 5 of 5", "true", "step 2 of 5"),
        browse(
            Traces.html(Documents.trace(program), Documents.AWKWARD),
            """
            seen.push(all("script").length, one("#current .before").textContent);
            one("#next").click();
            document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
            seen.push([one("#place").innerText, ...all("#current mark").map(mark => mark.innerText)]);
            document.dispatchEvent(new KeyboardEvent("keydown", { key: "End" }));
            seen.push(one("#place").innerText, one("#next").disabled);
            all("#steps li")[1].click();
            seen.push(one("#place").innerText);
            """));
  }
}
