package mdt.core.text;

import mdt.api.source.Place;

/** A range of a source's text, from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
  /** Returns the line that it starts on, counting from 1. */
  public int line() {
    return place().line().orElseThrow();
  }

  /** Returns the column that it starts at, counting code points from 1. */
  public int column() {
    return place().column().orElseThrow();
  }

  /** Returns where it starts. */
  public Place place() {
    return source.place(start);
  }
}
