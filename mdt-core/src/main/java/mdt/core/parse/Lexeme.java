package mdt.core.parse;

import mdt.api.syntax.Literal;
import org.jspecify.annotations.Nullable;

/** A keyword or symbol, a literal, or the end of the text, which has neither text nor literal. */
record Lexeme(String text, @Nullable Literal<?> literal, int start, int end) {
  boolean is(String token) {
    return literal == null && text.equals(token);
  }
}
