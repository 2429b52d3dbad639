package mdt.app.graph;

import java.util.List;

/** Places the boxes and arrows of a graph, from the top down. */
public interface Layout {
  record Size(double width, double height) {}

  record Point(double x, double y) {}

  /** An arrow between the boxes of two numbers. */
  record Arrow(int from, int to, Size label) {}

  /** The corners of an arrow, and the top left of its label. */
  record Course(List<Point> corners, Point label) {}

  /** The top left of each box and the course of each arrow, in the order given. */
  record Drawing(Size size, List<Point> boxes, List<Course> arrows) {}

  Drawing draw(List<Size> boxes, List<Arrow> arrows);
}
