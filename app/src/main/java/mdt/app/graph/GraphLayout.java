package mdt.app.graph;

import java.util.List;

/** Places the boxes and arrows of a graph, from the top down. */
public interface GraphLayout {
  record Size(double width, double height) {}

  record Point(double x, double y) {}

  /** An arrow between two boxes, which are given by their indexes. */
  record Arrow(int from, int to, Size label) {}

  /** The corners of an arrow, and the top left of its label. */
  record ArrowPath(List<Point> corners, Point label) {}

  /** The top left of each box and the path of each arrow, in the order given. */
  record Drawing(Size size, List<Point> boxes, List<ArrowPath> arrows) {}

  Drawing draw(List<Size> boxes, List<Arrow> arrows);
}
