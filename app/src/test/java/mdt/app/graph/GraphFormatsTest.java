package mdt.app.graph;

import static mdt.app.Cli.ADDING;
import static mdt.app.Cli.COIN;
import static mdt.app.Cli.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import mdt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphFormatsTest {
  private static Run graph(String option) {
    return mdt("trace", COIN, "--all", "-e", "toss", option).exits(1);
  }

  @Test
  void textListsTheResultsTheStuckTermsAndTheCycles() {
    graph("--format=text").matches("graph/text");
  }

  @Test
  void dotColoursEachFate() {
    graph("--format=dot").matches("graph/dot");
  }

  @Test
  void jsonNumbersTheTerms() {
    JsonObject graph = graph("--json").json().get(0);
    assertEquals(4, graph.getAsJsonArray("terms").size());
    assertEquals(
        "[1,2] [3] [[0]] true",
        graph.get("results")
            + " "
            + graph.get("stuck")
            + " "
            + graph.get("cycles")
            + " "
            + graph.get("complete"));
  }

  @Test
  void aPageDrawsEachTermAndStepAsALinkToItsDetails() {
    Run page = graph("--format=html").prints("<svg", "class=\"node stuck\"");
    for (int i = 0; i < 4; i++) {
      page.prints("href=\"#term" + i, "id=\"term" + i, "href=\"#step" + i, "id=\"step" + i);
    }
  }

  @Test
  void refusesWhatCannotBeMeant(@TempDir Path folder) {
    mdt("trace", ADDING, COIN, "-e", "1", "--rule=E-Haeds")
        .exits(2)
        .complains("did you mean 'E-Heads'");
    mdt("trace", ADDING, COIN, "-e", "1 + 1", "--rule=E-Heads")
        .exits(0)
        .complains("no step was taken by E-Heads");
    mdt("trace", ADDING, COIN, "-e", "1", "--format=dot")
        .exits(2)
        .complains("only mdt trace --all");
    mdt("trace", ADDING, COIN, "-e", "1", "--max-terms=3").exits(2).complains("is for --all");
    mdt("trace", ADDING, COIN, "-e", "1", "--all", "--format=latex")
        .exits(2)
        .complains("text, dot and html");
    mdt("trace", ADDING, COIN, "-e", "1", "--all", "--certify")
        .exits(2)
        .complains("cannot be combined");
    mdt("trace", ADDING, COIN, "-e", "1 +", "--all", "-o", folder.resolve("graph"))
        .exits(1)
        .complains("syntax error");
    assertFalse(Files.exists(folder.resolve("graph")));
  }
}
