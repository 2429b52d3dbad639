package mdt.app.graph;

import java.util.List;
import mdt.app.process.OnDemandLoader;
import mdt.app.report.Json;
import mdt.core.derive.Effect;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.support.Html;
import mdt.core.typeset.TraceLine;

/** Writes a page with a graph's drawing, beside the details of the term or step that is chosen. */
public final class GraphPage {
  private final PrintedGraph printed;
  private final Html page = new Html("Reduction graph");

  private GraphPage(PrintedGraph printed) {
    this.printed = printed;
  }

  public static String of(PrintedGraph printed) {
    return new GraphPage(printed).write();
  }

  private String write() {
    page.embed("style", GraphPage.class, "graph.css");
    summary();
    page.open("p", "id", "zoom", "hidden", "")
        .element("button", "−", "id", "out", "aria-label", "Zoom out")
        .element("button", "+", "id", "in", "aria-label", "Zoom in")
        .element("button", "Fit", "id", "fit")
        .close("p")
        .open("main")
        .open("div", "id", "picture");
    GraphPicture.draw(
        page, printed, OnDemandLoader.create(GraphLayout.class, "mdt.app.layout.LayeredLayout"));
    page.close("div").open("aside", "aria-live", "polite");
    int steps = 0;
    for (int term = 0; term < printed.size(); term++) {
      term(term, steps);
      for (Edge edge : printed.leaving.get(term)) {
        step(edge, steps++);
      }
    }
    return page.close("aside", "main").embed("script", GraphPage.class, "graph.js").finish();
  }

  private void summary() {
    page.open("div", "id", "summary").element("span", printed.summary());
    PrintedGraph.FINAL_FATES.forEach(
        (fate, heading) -> {
          if (!printed.graph.with(fate).isEmpty()) {
            page.open("span", "class", Json.word(fate)).text(heading + ":");
            printed.graph.with(fate).forEach(term -> link(" ", term));
            page.close("span");
          }
        });
    for (List<Integer> cycle : printed.cycles) {
      page.open("span", "class", "cycle").text("cycle:");
      cycle.forEach(term -> link(term.equals(cycle.get(0)) ? " " : " → ", term));
      link(" → ", cycle.get(0));
      page.close("span");
    }
    page.close("div");
  }

  private void link(String before, int term) {
    page.text(before).element("a", "#" + term, "href", "#term" + term);
  }

  private void term(int term, int firstStep) {
    page.open("section", "id", "term" + term)
        .element("h2", "Term #" + term)
        .element("pre", printed.whole(term));
    effects(printed.state(term));
    printed
        .message(term)
        .ifPresent(text -> page.element("pre", text, "class", Json.word(printed.fate(term))));
    int step = firstStep;
    for (Edge edge : printed.leaving.get(term)) {
      page.open("p");
      link("→ ", edge.to());
      page.text(" by ")
          .element("a", TraceLine.route(edge.step()), "href", "#step" + step++)
          .close("p");
    }
    page.close("section").text("\n");
  }

  private void step(Edge edge, int number) {
    TraceLine line = printed.line(edge);
    page.open("section", "id", "step" + number).open("h2");
    link("Step from ", edge.from());
    link(" to ", edge.to());
    page.close("h2")
        .marked(line.before().left(), line.before().part(), line.before().right(), "before")
        .element("p", "↓ " + line.route())
        .marked(line.after().left(), line.after().part(), line.after().right(), "after");
    effects(printed.effects(edge));
    page.close("section").text("\n");
  }

  private void effects(List<Effect> effects) {
    effects.forEach(effect -> page.element("div", effect.toString(), "class", "effect"));
  }
}
