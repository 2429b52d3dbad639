package mdt.core.notation;

import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A keyword or symbol, a literal, or the end of the text, which has neither text nor literal. When
 * the printer reads its own draft, a metavariable is a literal of its sort.
 */
public record Lexeme(String text, @Nullable Term<?> literal, int start, int end) {
  /** A token made of digits, as in {@code _.1}, is also a number. */
  public boolean is(String token) {
    return text.equals(token);
  }
}
