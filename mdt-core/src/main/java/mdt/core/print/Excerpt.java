package mdt.core.print;

/**
 * The text of a term, cut in three so that one subterm can be highlighted. {@code part} is the text
 * of that subterm.
 */
public record Excerpt(String left, String part, String right) {
  @Override
  public String toString() {
    return left + part + right;
  }
}
