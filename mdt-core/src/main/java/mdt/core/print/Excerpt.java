package mdt.core.print;

/** A term as a line of text, in three pieces, of which the middle one is a chosen part of it. */
public record Excerpt(String left, String part, String right) {
  @Override
  public String toString() {
    return left + part + right;
  }
}
