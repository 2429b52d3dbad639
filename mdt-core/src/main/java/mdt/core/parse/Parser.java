package mdt.core.parse;

import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.text.Source;

/** Reads terms of any sort. It is immutable, and takes time in proportion to the text. */
public final class Parser {
  private final Grammar grammar;

  private Parser(Grammar grammar) {
    this.grammar = grammar;
  }

  /** Returns the parser for a language. */
  public static Parser of(Language language) {
    return new Parser(new Grammar(language));
  }

  /** Reads a whole source as one term, or throws a {@link SyntaxError}. */
  public Parsed parse(Sort<?> sort, Source source) {
    return DeepStack.call(() -> new Reading(grammar, source).whole(sort));
  }
}
