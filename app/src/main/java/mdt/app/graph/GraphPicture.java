package mdt.app.graph;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mdt.api.limit.LimitExceeded;
import mdt.app.graph.GraphLayout.Arrow;
import mdt.app.graph.GraphLayout.ArrowPath;
import mdt.app.graph.GraphLayout.Drawing;
import mdt.app.graph.GraphLayout.Point;
import mdt.app.graph.GraphLayout.Size;
import mdt.app.report.Json;
import mdt.core.run.ReductionGraph.Edge;
import mdt.core.support.Html;
import mdt.core.typeset.TraceLine;

/** Draws a graph as SVG, in which each term and step links to its details. */
final class GraphPicture {
  private static final int MOST_STEPS = 10_000;

  // These fit the fonts of graph.css.
  private static final double COLUMN = 7.85;
  private static final double LABEL_COLUMN = 6.7;
  private static final int LINE = 17;
  private static final int LABEL_LINE = 14;
  private static final int PADDING = 8;

  private GraphPicture() {}

  static void draw(Html page, PrintedGraph printed, GraphLayout layout) {
    List<Edge> edges = printed.graph.edges();
    if (edges.size() > MOST_STEPS) {
      throw new LimitExceeded(
          "drawing limit: a page may have "
              + MOST_STEPS
              + " steps, and this graph has "
              + edges.size()
              + "; lower --max-terms, or choose another format");
    }
    // The term that each box stands for: first each term's own box, then the ends of shortcuts.
    List<Integer> shown = new ArrayList<>(IntStream.range(0, printed.size()).boxed().toList());
    List<List<String>> terms = new ArrayList<>(Lists.transform(shown, term -> printed.label(term)));
    List<List<String>> labels = edges.stream().map(printed::label).toList();
    List<Arrow> arrows = new ArrayList<>();
    Predicate<Edge> isShortcut = ShortcutEdges.of(printed);
    for (Edge edge : edges) {
      int end = edge.to();
      if (isShortcut.test(edge)) {
        end = shown.size();
        shown.add(edge.to());
        terms.add(List.of("to #" + edge.to()));
      }
      arrows.add(
          new Arrow(
              edge.from(), end, size(labels.get(arrows.size()), LABEL_COLUMN, LABEL_LINE, 1)));
    }
    List<Size> boxes = terms.stream().map(lines -> size(lines, COLUMN, LINE, PADDING)).toList();
    Drawing drawing = layout.draw(boxes, arrows);
    String width = number(drawing.size().width());
    String height = number(drawing.size().height());
    page.open("svg", "width", width, "height", height, "viewBox", "0 0 " + width + " " + height)
        .open("marker", "id", "head", "viewBox", "0 0 10 10", "refX", "10", "refY", "5")
        .attribute("markerUnits", "userSpaceOnUse")
        .attribute("markerWidth", "10")
        .attribute("markerHeight", "10")
        .attribute("orient", "auto")
        .element("path", "", "d", "M0 1L10 5L0 9z")
        .close("marker");
    for (int i = 0; i < edges.size(); i++) {
      ArrowPath path = drawing.arrows().get(i);
      List<String> corners =
          Lists.transform(path.corners(), point -> number(point.x()) + "," + number(point.y()));
      page.open("a", "class", "edge", "href", "#step" + i)
          .attribute("data-from", "#term" + edges.get(i).from())
          .attribute("data-to", "#term" + edges.get(i).to())
          .element("title", TraceLine.route(edges.get(i).step()))
          .element("polyline", "", "points", String.join(" ", corners));
      box(page, path.label(), arrows.get(i).label(), labels.get(i), LABEL_LINE);
      page.close("a").text("\n");
    }
    for (int i = 0; i < shown.size(); i++) {
      int term = shown.get(i);
      String style = i == term ? Json.word(printed.fate(term)) : "shortcut";
      page.open("a", "class", "node " + style, "href", "#term" + term).element("title", "#" + term);
      box(page, drawing.boxes().get(i), boxes.get(i), terms.get(i), LINE);
      page.close("a").text("\n");
    }
    page.close("svg");
  }

  private static void box(Html page, Point corner, Size size, List<String> lines, int lineHeight) {
    page.open("rect", "x", number(corner.x()), "y", number(corner.y()))
        .attribute("width", number(size.width()))
        .attribute("height", number(size.height()))
        .attribute("rx", "4")
        .close("rect");
    for (int i = 0; i < lines.size(); i++) {
      double y = corner.y() + size.height() / 2 + (i - (lines.size() - 1) / 2.0) * lineHeight;
      page.element(
          "text", lines.get(i), "x", number(corner.x() + size.width() / 2), "y", number(y));
    }
  }

  private static Size size(List<String> lines, double column, int lineHeight, int padding) {
    // From U+2E80 on come the scripts and pictures that take two columns.
    int columns =
        lines.stream()
            .mapToInt(line -> line.codePoints().map(character -> character < 0x2E80 ? 1 : 2).sum())
            .max()
            .orElse(0);
    return new Size(columns * column + 2 * padding, lines.size() * lineHeight + padding);
  }

  private static String number(double coordinate) {
    return Long.toString(Math.round(coordinate));
  }
}
