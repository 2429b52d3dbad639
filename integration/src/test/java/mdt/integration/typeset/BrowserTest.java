package mdt.integration.typeset;

import static mdt.integration.Mdt.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mdt.app.graph.GraphDot;
import mdt.app.graph.GraphPage;
import mdt.app.graph.PrintedGraph;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.run.ReductionGraph;
import mdt.core.text.Source;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import mdt.core.typeset.Traces;
import mdt.feature.arith.Arith;
import mdt.feature.lambda.Lambda;
import mdt.feature.patterns.Patterns;
import mdt.integration.Features;
import mdt.integration.Mdt;
import mdt.integration.SeededBugs;
import mdt.testing.Shell;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrowserTest {
  @TempDir private Path folder;

  private List<String> browse(String page, String actions) throws Exception {
    return Browser.browse(folder, 1280, page, actions);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {360, 1280})
  void theGridOfNineteenFeaturesStaysInViewBesideAProof(int width) throws Exception {
    String page = Mdt.withLibrary(Features.NINETEEN, "", "rules", "--format=html").exits(0).out();
    assertEquals(
        List.of("true", "true", "true", "1,false,true", "1,false,true", "preservation,variants"),
        Browser.browse(
            folder,
            width,
            page,
            """
              const grid = one("#grid .scroll");
              const at = (x, y) => document.elementFromPoint(x, y);
              seen.push(document.documentElement.scrollWidth <= innerWidth, innerWidth < 1000 || grid.scrollWidth <= grid.clientWidth);
              seen.push(all("#grid th, #grid td").every(cell => parseInt(getComputedStyle(cell).fontSize) >= 12));
              one("#grid").scrollIntoView();
              for (const cell of [one("th.theorem summary"), one("tbody td:last-child summary")]) {
                cell.click();
                const panel = shown(".panel")[0];
                const box = panel.getBoundingClientRect();
                seen.push([shown(".panel").length, overlap(panel, grid), panel.contains(at(box.left + 20, box.bottom - 20))]);
              }
              grid.scrollLeft = grid.scrollWidth;
              const last = one("tbody td:last-child").getBoundingClientRect();
              const frame = grid.getBoundingClientRect();
              const row = at(frame.left + 5, last.top + 5).closest("th").querySelector("summary");
              grid.scrollTop = 500;
              seen.push([row.textContent, at(last.left + 5, frame.top + 5).closest("th").textContent]);
              """));
  }

  @ParameterizedTest
  @ValueSource(ints = {360, 1280})
  void aGraphOpensToItsTermsAndNamesItsRules(int width) throws Exception {
    String program = "(1 or 2) + eventually 3";
    String page =
        mdt(
                "trace",
                "--all",
                "--format=html",
                "../examples/features/choice.mdtf",
                "--features=arith",
                "-e",
                program)
            .exits(0)
            .out();
    assertEquals(
        List.of(
            "9,10",
            "E-Add,E-Eventually,E-Left,E-Right",
            "0",
            program,
            "2 + 3",
            "5 : Int",
            "(1 or 2),1",
            "false",
            "true"),
        Browser.browse(
            folder,
            width,
            page,
            """
              const click = element => element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
              const boxes = all("svg rect");
              seen.push([all(".node").length, all(".edge").length], [...new Set(all(".edge text").map(name => name.textContent))].sort());
              seen.push(boxes.filter(box => boxes.some(other => other !== box && overlap(box, other))).length);
              seen.push(shown("aside pre").map(term => term.textContent));
              click(all(".node text").find(term => term.textContent === "2 + 3"));
              seen.push(shown("aside pre").map(term => term.textContent));
              click(shown("aside a")[0]);
              seen.push(shown("aside pre.result")[0].textContent);
              click(one(".edge text"));
              seen.push(shown("aside mark").map(mark => mark.textContent), overlap(one("aside"), one("#picture")));
              click(one("#fit"));
              seen.push(one("svg").getBoundingClientRect().height <= one("#picture").clientHeight);
              """));
  }

  @Test
  void aGraphKeepsNamesAsText() throws Exception {
    String program = "(fun (s : Text_1) => s) " + Documents.quoted();
    List<ReductionGraph> graphs = new ArrayList<>();
    Outcome outcome =
        Interpreter.of(Documents.LANGUAGE).explore(Source.of("p", program), 100, 100, graphs::add);
    PrintedGraph graph =
        new PrintedGraph(
            graphs.get(0), outcome.type().orElseThrow(), Printer.of(Documents.LANGUAGE));
    assertEquals(
        List.of("2", program),
        browse(
            GraphPage.of(graph),
            "seen.push(all('script').length, shown('aside pre')[0].textContent);"));

    Shell.require("dot");
    Files.writeString(folder.resolve("graph.dot"), GraphDot.of(graph));
    Shell.run(folder, "dot -Tjson graph.dot").exits(0).prints("\"label\": \"E-Beta\"", "alert(1)");
  }

  @Test
  void aCaseOpensToItsProofAndNamesStayText() throws Exception {
    List<String> seen =
        browse(
            Manual.of(Documents.LANGUAGE, Format.HTML),
            """
            seen.push(all("script").length, shown("pre").length, all("figcaption").map(name => name.textContent));
            one('summary[title^="preservation in lambda"]').click();
            shown(".panel summary").find(rule => rule.textContent === "E-Beta").click();
            seen.push(shown("pre").map(proof => proof.innerText), document.title, overlap(shown(".panel")[0], one("#grid .scroll")));
            """);
    assertEquals(List.of("1", "0"), seen.subList(0, 2));
    assertTrue(seen.get(2).contains(Documents.AWKWARD), seen.get(2));
    assertTrue(
        seen.get(3).startsWith("rule E-Beta of lambda") && seen.get(3).contains("is proved"),
        seen.get(3));
    assertEquals(Documents.LANGUAGE.toString(), seen.get(4));
    assertEquals("false", seen.get(5));
  }

  @Test
  void anOpenCaseShowsItsGoalAndCounterexample() throws Exception {
    List<String> seen =
        browse(
            Manual.of(SeededBugs.all().get(5).language(), Format.HTML),
            """
            one("td.unproved summary").click();
            seen.push(one("td.unproved summary").innerText, shown("pre")[0].innerText);
            """);
    assertEquals("1/8", seen.get(0));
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
