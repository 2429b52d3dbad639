package mdt.core.notation;

import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A keyword, a symbol, a literal, or the end of the text. The end has neither text nor literal. In
 * a rule, and in text that the printer checks, {@code literal} may also be a metavariable.
 */
public record Lexeme(String text, @Nullable Term<?> literal, int start, int end) {
  /** Compares only the text, since a token made of digits, as in {@code _.1}, is also a number. */
  public boolean is(String token) {
    return text.equals(token);
  }
}
